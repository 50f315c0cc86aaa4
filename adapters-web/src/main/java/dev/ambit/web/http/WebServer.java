package dev.ambit.web.http;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.servlet.DispatcherType;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import org.eclipse.jetty.ee10.servlet.ServletHandler;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The only class that registers routes with Javalin. Each goes through the enforcement point. */
public final class WebServer implements AutoCloseable {
    static final int HEADER_LIMIT = 64 << 10;

    private static final int MOST_THREADS = 500;
    private static final Duration GRACE = Duration.ofSeconds(10);
    private static final List<String> EXPOSED_HEADERS = List.of(
            Exchange.REQUEST_ID,
            EnforcementPoint.REVISION,
            "Allow",
            "ETag",
            "Location",
            "X-Accepted-Permissions",
            "Content-Disposition");

    /**
     * How to listen.
     *
     * @param port 0 for any
     * @param corsOrigins the origins whose pages may call from a browser
     * @param patience how long a connection may idle, or take over the headers or the body of a request
     */
    public record Options(String host, int port, List<String> corsOrigins, Duration patience) {}

    private final Javalin javalin;

    /** Starts listening. */
    public WebServer(Options options, RouteTable table, EnforcementPoint enforcement, MeterRegistry meters) {
        javalin = Javalin.create(config -> {
                    configure(config, options, table.basePath());
                    table.routes().forEach(route -> register(config, route, table.basePath(), enforcement, meters));
                    Exchange unrouted = new Exchange("no route", false, meters);
                    config.routes.exception(
                            HttpResponseException.class,
                            (e, context) -> unrouted.run(
                                    context, id -> isPassedPreflight(context) ? Reply.noContent() : Problems.of(e)));
                })
                .start(options.host(), options.port());
        javalin.jettyServer().server().setStopTimeout(GRACE.toMillis());
    }

    public int port() {
        return javalin.port();
    }

    /** Lets the requests under way finish. */
    @Override
    public void close() {
        javalin.stop();
    }

    /** No route takes OPTIONS, and a browser goes on only after a 2xx. The CORS plugin has set its headers by now. */
    private static boolean isPassedPreflight(Context context) {
        return context.method().equals(HandlerType.OPTIONS)
                && context.res().containsHeader("Access-Control-Allow-Origin");
    }

    private static void register(
            JavalinConfig config, Route route, BasePath base, EnforcementPoint enforcement, MeterRegistry meters) {
        Exchange exchange = new Exchange(route.toString(), route.writes(), meters);
        Handler handler = context ->
                exchange.run(context, requestId -> base.addTo(enforcement.handle(route, context, requestId)));
        if (route.access() instanceof RouteAccess.Forwarded) {
            // Only a handler that runs before the routing sees every method.
            config.routes.before(route.path(), context -> {
                handler.handle(context);
                context.skipRemainingHandlers();
            });
            return;
        }
        config.routes.addHttpHandler(HandlerType.findOrCreate(route.method()), route.path(), handler);
        if (route.method().equals("GET")) {
            // Javalin would otherwise answer HEAD with 200 and ask nobody.
            config.routes.addHttpHandler(HandlerType.HEAD, route.path(), handler);
        }
    }

    private static void configure(JavalinConfig config, Options options, BasePath base) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        config.appData(Intake.KEY, new Intake(options.patience()));
        config.appData(FailedAuthentications.KEY, new FailedAuthentications());
        config.jetty.threadPool = new QueuedThreadPool(MOST_THREADS);
        config.jetty.modifyServer(server -> {
            server.setErrorHandler(new JettyProblems());
            new ConnectionLimits(server, options.patience()).install();
        });
        config.jetty.modifyHttpConfiguration(http -> {
            http.setRequestHeaderSize(HEADER_LIMIT);
            http.setMaxResponseHeaderSize(HEADER_LIMIT);
            // Jetty would otherwise hand back an earlier header of the connection that differs only in letter case.
            http.setHeaderCacheCaseSensitive(true);
            // An id may be any text. Routes match the path as it was sent and no path names a file, so nothing is
            // ambiguous.
            http.setUriCompliance(UriCompliance.LEGACY.with(
                    "ids",
                    UriCompliance.Violation.SUSPICIOUS_PATH_CHARACTERS,
                    UriCompliance.Violation.ILLEGAL_PATH_CHARACTERS));
        });
        config.jetty.modifyServletContextHandler(handler -> {
            ServletHandler servlets = handler.getServletHandler();
            servlets.setDecodeAmbiguousURIs(true);
            if (!base.isRoot()) {
                handler.addFilter(base.filter(), "/*", EnumSet.of(DispatcherType.REQUEST));
            }
            handler.addFilter(Handshake.AS_PLAIN_REQUEST, "/*", EnumSet.of(DispatcherType.REQUEST));
        });
        if (!options.corsOrigins().isEmpty()) {
            config.bundledPlugins.enableCors(cors -> cors.addRule(rule -> {
                options.corsOrigins().forEach(rule::allowHost);
                EXPOSED_HEADERS.forEach(rule::exposeHeader);
                rule.maxAge = 600;
            }));
        }
    }
}
