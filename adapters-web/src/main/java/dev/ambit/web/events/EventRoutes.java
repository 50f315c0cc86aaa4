package dev.ambit.web.events;

import dev.ambit.application.access.Caller;
import dev.ambit.application.events.Channel;
import dev.ambit.application.events.Events;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import dev.ambit.web.http.Socket;
import dev.ambit.web.json.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The WebSocket that tells of changes. */
public final class EventRoutes implements Routes {
    /** Exactly one of the two is given. */
    record CommandDto(@Nullable String subscribe, @Nullable String unsubscribe) {}

    private final Events events;
    private final List<String> otherOrigins;

    /** Pages of the other origins may connect, besides those of this server. */
    public EventRoutes(Events events, List<String> otherOrigins) {
        this.events = events;
        this.otherOrigins = otherOrigins;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.socket("/v1/events", "A WebSocket that tells of changes on the channels that it subscribes to")
                        .authenticated("A connection opens nothing; the PDP decides each subscription")
                        .to(request -> request.upgrade(otherOrigins, opening(request.caller()))));
    }

    private Socket.Opening opening(Caller caller) {
        return socket -> {
            SocketSubscriber subscriber = new SocketSubscriber(socket);
            Events.Connection connection = events.connect(caller, subscriber);
            return new Socket.Listener() {
                @Override
                public void received(byte[] json) {
                    try {
                        obey(Json.read(json, CommandDto.class), connection);
                    } catch (InvalidInput e) {
                        subscriber.invalid(e);
                    }
                }

                @Override
                public void closed() {
                    connection.close();
                }
            };
        };
    }

    private static void obey(CommandDto command, Events.Connection connection) {
        if (command.subscribe() != null && command.unsubscribe() == null) {
            connection.subscribe(Channel.parse(command.subscribe()));
        } else if (command.unsubscribe() != null && command.subscribe() == null) {
            connection.unsubscribe(Channel.parse(command.unsubscribe()));
        } else {
            throw new InvalidInput("", "A message has either subscribe or unsubscribe");
        }
    }
}
