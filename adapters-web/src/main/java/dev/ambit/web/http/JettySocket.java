package dev.ambit.web.http;

import static java.util.Objects.requireNonNull;

import dev.ambit.web.json.Json;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A {@link Socket} on Jetty, which calls only public classes. */
public final class JettySocket implements Socket, Session.Listener.AutoDemanding {
    private static final Logger LOG = LoggerFactory.getLogger(JettySocket.class);
    /** Shorter than the minute after which proxies commonly drop a silent connection. */
    private static final Duration PING_AFTER = Duration.ofSeconds(25);

    private static final int MOST_UNSENT = 512;

    private final Opening opening;
    private final AtomicBoolean pinged = new AtomicBoolean();
    private volatile @Nullable Session session;
    private volatile Socket.@Nullable Listener listener;
    private volatile boolean closed;

    JettySocket(Opening opening) {
        this.opening = opening;
    }

    @Override
    public void onWebSocketOpen(Session opened) {
        session = opened;
        opened.setMaxTextMessageSize(MESSAGE_LIMIT);
        opened.setMaxBinaryMessageSize(MESSAGE_LIMIT);
        opened.setMaxOutgoingFrames(MOST_UNSENT);
        opened.setIdleTimeout(PING_AFTER);
        opened.addIdleTimeoutListener(timeout -> {
            boolean unanswered = pinged.getAndSet(true) || !opened.isOpen();
            if (!unanswered) {
                opened.sendPing(ByteBuffer.allocate(0), Callback.NOOP);
            }
            return unanswered;
        });
        listener = opening.opened(this);
        if (closed) {
            tellClosed();
        }
    }

    @Override
    public void onWebSocketPong(ByteBuffer payload) {
        pinged.set(false);
    }

    @Override
    public void onWebSocketText(String message) {
        requireNonNull(listener).received(message.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void onWebSocketBinary(ByteBuffer payload, Callback callback) {
        callback.succeed();
        close(StatusCode.BAD_DATA, "Send JSON as text");
    }

    @Override
    public void onWebSocketError(Throwable cause) {
        LOG.debug("A WebSocket failed: {}", cause.toString());
    }

    @Override
    public void onWebSocketClose(int code, String reason, Callback callback) {
        closed = true;
        tellClosed();
        callback.succeed();
    }

    private void tellClosed() {
        Socket.Listener told = listener;
        if (told != null) {
            told.closed();
        }
    }

    @Override
    public void send(Object dto) {
        Session open = requireNonNull(session);
        if (open.isOpen()) {
            open.sendText(
                    new String(Json.write(dto), StandardCharsets.UTF_8),
                    Callback.from(() -> {}, failure -> open.disconnect()));
        }
    }

    @Override
    public void close(int code, String reason) {
        requireNonNull(session).close(code, reason, Callback.NOOP);
    }
}
