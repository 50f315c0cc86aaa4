package dev.ambit.web.http.socket;

import dev.ambit.application.input.Refused;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import io.javalin.http.Context;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.ee10.websocket.server.JettyWebSocketServerContainer;
import org.eclipse.jetty.websocket.api.Session;
import org.jspecify.annotations.Nullable;

/**
 * The request that opens a WebSocket. A browser can set no header on it but the list of subprotocols, so there it
 * offers {@value #PROTOCOL} and {@code bearer.TOKEN}. Only the first is ever sent back.
 */
@Internal
public final class Handshake {
    private static final String PROTOCOL = "ambit.v1";
    private static final String BEARER = "bearer.";
    private static final String PROTOCOLS = "Sec-WebSocket-Protocol";
    private static final String VERSION = "Sec-WebSocket-Version";

    /**
     * Javalin takes any request with a WebSocket version past its HTTP routes, and so past the enforcement point. With
     * that header out of its sight, a handshake is routed as the GET that it is.
     */
    public static final Filter AS_PLAIN_REQUEST = (request, response, chain) -> chain.doFilter(
            new HttpServletRequestWrapper((HttpServletRequest) request) {
                @Override
                public @Nullable String getHeader(String name) {
                    return VERSION.equalsIgnoreCase(name) ? null : super.getHeader(name);
                }
            },
            response);

    private Handshake() {}

    /**
     * The token among the subprotocols. It counts before {@code Authorization}, where a browser may put credentials of
     * its own for a proxy on the way.
     */
    public static @Nullable String token(Context context) {
        List<String> tokens = listed(context, PROTOCOLS).stream()
                .filter(offered -> offered.startsWith(BEARER))
                .toList();
        if (tokens.size() > 1) {
            throw new Refused(Refused.Kind.UNAUTHENTICATED, "Offer only one token");
        }
        return tokens.isEmpty() ? null : tokens.get(0).substring(BEARER.length());
    }

    /** Throws {@link InvalidInput} unless the request can be upgraded and comes from no page, or from a permitted one. */
    public static void check(Context context, List<String> otherOrigins) {
        if (!context.req().getMethod().equals("GET")
                || !context.protocol().equals("HTTP/1.1")
                || !"websocket".equalsIgnoreCase(context.header("Upgrade"))
                || listed(context, "Connection").stream().noneMatch("upgrade"::equalsIgnoreCase)
                || !listed(context, VERSION).equals(List.of("13"))
                || context.header("Sec-WebSocket-Key") == null) {
            throw new InvalidInput("", "This route is a WebSocket; connect with a client of RFC 6455");
        }
        List<String> offered = listed(context, PROTOCOLS);
        if (!offered.isEmpty() && !offered.contains(PROTOCOL)) {
            throw new InvalidInput(PROTOCOLS, "must offer " + PROTOCOL);
        }
        // Behind a proxy that ends TLS, the page's scheme is not the one that reaches Ambit.
        String origin = context.header("Origin");
        if (origin != null
                && Stream.concat(
                                Stream.of("http://" + context.host(), "https://" + context.host()),
                                otherOrigins.stream())
                        .noneMatch(origin::equalsIgnoreCase)) {
            throw new InvalidInput(
                    "Origin", Text.quote(origin) + " is neither this server nor one of its --cors-origins");
        }
    }

    public static void upgrade(Context context, Session.Listener socket) throws IOException {
        boolean upgraded = JettyWebSocketServerContainer.getContainer(
                        context.req().getServletContext())
                .upgrade(
                        (request, response) -> {
                            if (request.hasSubProtocol(PROTOCOL)) {
                                response.setAcceptedSubProtocol(PROTOCOL);
                            }
                            // Compression would cost each connection more memory than its short messages save.
                            response.setExtensions(List.of());
                            return socket;
                        },
                        // Jetty has to see the header that Javalin must not.
                        ServletContextRequest.getServletContextRequest(context.req())
                                .getServletApiRequest(),
                        context.res());
        if (!upgraded) {
            throw new IOException("The connection could not become a WebSocket");
        }
    }

    private static List<String> listed(Context context, String header) {
        return Collections.list(context.req().getHeaders(header)).stream()
                .flatMap(line -> Arrays.stream(line.split(",", -1)))
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .toList();
    }
}
