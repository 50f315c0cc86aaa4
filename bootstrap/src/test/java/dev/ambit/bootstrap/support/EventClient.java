package dev.ambit.bootstrap.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A real WebSocket to {@code /v1/events}. The end of the connection arrives as {@code {"event": "closed", "code": N}}. */
public final class EventClient implements AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final ObjectMapper JSON = new ObjectMapper();

    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final WebSocket socket;

    /** A refused handshake throws, with a {@link java.net.http.WebSocketHandshakeException} as the cause. */
    public EventClient(TestServer server, Consumer<WebSocket.Builder> handshake) {
        WebSocket.Builder builder = HTTP.newWebSocketBuilder();
        handshake.accept(builder);
        socket = builder.buildAsync(
                        URI.create(server.url().replaceFirst("http", "ws") + "/v1/events"), new Collecting())
                .join();
    }

    /** Connects as a browser does. */
    public static EventClient with(TestServer server, String token) {
        return new EventClient(server, builder -> builder.subprotocols("bearer." + token, "ambit.v1"));
    }

    public String protocol() {
        return socket.getSubprotocol();
    }

    /** Single quotes stand for double ones. */
    public EventClient send(String json) {
        socket.sendText(json.replace('\'', '"'), true).join();
        return this;
    }

    public EventClient subscribe(String channel) {
        return send("{'subscribe': '" + channel + "'}");
    }

    /** Subscribes, and fails the test unless that is accepted. */
    public EventClient following(String channel) {
        subscribe(channel).expect("subscribed", channel);
        return this;
    }

    /** Fails the test unless the next message is this event, on this channel; empty for none. */
    public JsonNode expect(String event, String channel) {
        JsonNode message = next();
        assertThat(List.of(
                        message.path("event").asText(), message.path("channel").asText()))
                .as("%s", message)
                .containsExactly(event, channel);
        return message;
    }

    public JsonNode next() {
        try {
            String message = messages.poll(30, TimeUnit.SECONDS);
            assertThat(message).as("the next message").isNotNull();
            return JSON.readTree(message);
        } catch (InterruptedException | IOException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        socket.abort();
    }

    private final class Collecting implements WebSocket.Listener {
        private final StringBuilder parts = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            parts.append(part);
            if (last) {
                messages.add(parts.toString());
                parts.setLength(0);
            }
            from.request(1);
            return CompletableFuture.completedFuture(null);
        }

        @Override
        public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
            messages.add("{\"event\": \"closed\", \"code\": " + code + "}");
            return CompletableFuture.completedFuture(null);
        }
    }
}
