package dev.ambit.web.http.server;

import dev.ambit.domain.api.Internal;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The path of the public URL. A proxy may strip it or pass it on, so every route answers with it and without. */
@Internal
public final class BasePath {
    private static final Pattern WELL_KNOWN = Pattern.compile("/\\.well-known/[^/]+");
    private static final Pattern NOT_ASCII = Pattern.compile("[^!-~]+");

    /** Empty, or with a slash at its start and none at its end. */
    private final String prefix;

    private final Pattern routed;

    public BasePath(@Nullable String publicUrl, List<String> routePaths) {
        String path = publicUrl == null
                ? ""
                : publicUrl.replaceFirst("^https?://[^/]*/*", "").replaceFirst("/+$", "");
        prefix = path.isEmpty()
                ? ""
                : "/"
                        + NOT_ASCII
                                .matcher(path)
                                .replaceAll(text -> URLEncoder.encode(text.group(), StandardCharsets.UTF_8)
                                        .replace("+", "%20"));
        routed = Pattern.compile(routePaths.stream()
                .map(route -> Pattern.quote(route.replaceFirst("/$", ""))
                                .replaceAll("\\{[^}]*}", "\\\\E[^/]+\\\\Q")
                                .replaceAll("<[^>]*>", "\\\\E.+\\\\Q")
                        + "/?")
                .collect(Collectors.joining("|")));
    }

    /** Shows the router, and so the enforcement point, each request under its route's own path. */
    Filter filter() {
        return (request, response, chain) -> {
            HttpServletRequest http = (HttpServletRequest) request;
            String path = ofRoute(http.getRequestURI());
            chain.doFilter(
                    new HttpServletRequestWrapper(http) {
                        @Override
                        public String getRequestURI() {
                            return path;
                        }
                    },
                    response);
        };
    }

    /** Handlers give a {@code Location} as the route table has it. */
    public String locate(String location) {
        return location.startsWith("/") ? prefix + location : location;
    }

    boolean isRoot() {
        return prefix.isEmpty();
    }

    @Override
    public String toString() {
        return isRoot() ? "/" : prefix;
    }

    /** The path as the route table has it. */
    public String ofRoute(String sent) {
        // A prefix such as /access is also how some routes start, and those keep their meaning.
        if ((sent + "/").startsWith(prefix + "/") && !routed.matcher(sent).matches()) {
            return sent.equals(prefix) ? "/" : sent.substring(prefix.length());
        }
        // AuthZEN puts its well-known name between the host and the path.
        Matcher wellKnown = WELL_KNOWN.matcher(sent);
        return wellKnown.lookingAt() && sent.equals(wellKnown.group() + prefix) ? wellKnown.group() : sent;
    }
}
