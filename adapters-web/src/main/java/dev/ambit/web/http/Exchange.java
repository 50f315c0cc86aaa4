package dev.ambit.web.http;

import dev.ambit.application.input.Refused;
import dev.ambit.web.http.body.BodyReader;
import dev.ambit.web.http.server.FailedAuthentications;
import dev.ambit.web.http.server.RequestId;
import dev.ambit.web.http.socket.Handshake;
import dev.ambit.web.json.Json;
import io.javalin.http.Context;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** What happens around every request of one route: the request id, the log, the metrics and the writing of the reply. */
final class Exchange {

    private static final Logger LOG = LoggerFactory.getLogger(Exchange.class);

    private static final Duration[] BUCKETS =
            IntStream.of(1, 5, 25, 100, 500, 2500).mapToObj(Duration::ofMillis).toArray(Duration[]::new);

    private final String route;
    private final boolean writes;
    private final MeterRegistry meters;
    private final Map<Integer, Timer> timers = new ConcurrentHashMap<>();

    /** The route is its pattern, never the path that was sent, which could hold a secret and has no bound. */
    Exchange(String route, boolean writes, MeterRegistry meters) {
        this.route = route;
        this.writes = writes;
        this.meters = meters;
    }

    void run(Context context, Function<String, Reply> work) {
        long start = System.nanoTime();
        String requestId = RequestId.of(context.header(RequestId.HEADER));
        MDC.put("request_id", requestId);
        try {
            Reply reply = attempt(work, requestId);
            if (reply.status() == 401
                    && context.appData(FailedAuthentications.KEY)
                            .isOneTooMany(context.req().getRemoteAddr())) {
                reply = tooManyFailures();
            }
            if (ScimErrors.covers(context.path())) {
                reply = ScimErrors.of(reply, context.req().getMethod());
            }
            send(reply, context, requestId);
            timers.computeIfAbsent(reply.status(), this::timer).record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
            if ((writes || reply.status() >= 400) && reply.status() != 429) {
                LOG.info("{} answered {}", route, reply.status());
            } else if (LOG.isDebugEnabled()) {
                LOG.debug("{} answered {}", route, reply.status());
            }
        } finally {
            BodyReader.release(context.req());
            MDC.remove("request_id");
        }
    }

    private static Reply tooManyFailures() {
        return Problems.of(
                        429,
                        "This address has failed to authenticate more often than the limit of "
                                + FailedAuthentications.MOST_A_MINUTE + " times a minute")
                .with("Retry-After", "60");
    }

    private static Reply attempt(Function<String, Reply> work, String requestId) {
        try {
            return work.apply(requestId);
        } catch (RuntimeException e) {
            return Problems.of(e);
        } catch (OutOfMemoryError e) {
            // What the request had built is unreachable by now, and a write that did not commit has changed nothing.
            LOG.error("A request ran out of memory; raise -Xmx");
            return Problems.of(Refused.unavailable("This node does not have the memory for this request now"));
        }
    }

    private static void send(Reply reply, Context context, String requestId) {
        HttpServletResponse response = context.res();
        response.setStatus(reply.status());
        response.setHeader(RequestId.HEADER, requestId);
        response.setHeader("Cache-Control", "no-store");
        response.setHeader("X-Content-Type-Options", "nosniff");
        reply.headers().forEach(response::setHeader);
        Object body = reply.body();
        response.setContentType(body == null || body instanceof Socket.Opening ? null : reply.mediaType());
        ServletContextRequest request = ServletContextRequest.getServletContextRequest(context.req());
        if (!(body instanceof Socket.Opening) && !request.consumeAvailable()) {
            // Jetty closes a connection whose body has not all come. A client that is not told would use it again.
            response.setHeader("Connection", "close");
        }
        try {
            if (body instanceof Socket.Opening opening) {
                Handshake.upgrade(context, new JettySocket(opening));
            } else if (body instanceof Reply.Streamed streamed) {
                streamed.writeTo(response.getOutputStream());
            } else if (body != null) {
                byte[] bytes = body instanceof byte[] raw ? raw : Json.write(body);
                response.setContentLength(bytes.length);
                response.getOutputStream().write(bytes);
            }
        } catch (IOException | RuntimeException e) {
            // Breaking the connection is the only way left to say that a download is not whole.
            LOG.warn("An answer was broken off: {}", e.toString());
            request.getServletChannel().getEndPoint().close(e);
        }
    }

    private Timer timer(int status) {
        return Timer.builder("ambit.http.requests")
                .description("Requests by route and status")
                .tags("route", route, "status", String.valueOf(status))
                .serviceLevelObjectives(BUCKETS)
                .register(meters);
    }
}
