package dev.ambit.web.http;

import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.policy.Permission;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the route table.
 *
 * @param path with {@code {name}} for one segment and {@code <name>} for the rest
 * @param writes whether it changes anything, and so answers with {@code Ambit-Revision}
 */
public record Route(
        String method,
        String path,
        RouteAccess access,
        boolean writes,
        int bodyLimit,
        Description description,
        Handler handler) {

    public static final int DEFAULT_BODY_LIMIT = 1 << 20;

    /** What a route does once the enforcement point has let the request through. */
    public interface Handler {
        Reply handle(Request request);
    }

    /** A query parameter; its type is {@code String}, {@code Integer}, {@code Boolean} or {@code Instant}. */
    public record Parameter(String name, Class<?> type, boolean repeatable, String meaning) {}

    /** A body: JSON in the shape of a DTO or, if {@code page}, a page of those; with no DTO, one of the media types. */
    public record Body(@Nullable Class<?> dto, boolean page, List<String> mediaTypes) {
        public static Body json(Class<?> dto) {
            return new Body(dto, false, List.of(Reply.JSON));
        }

        public static Body pageOf(Class<?> dto) {
            return new Body(dto, true, List.of(Reply.JSON));
        }

        public static Body of(String... mediaTypes) {
            return new Body(null, false, List.of(mediaTypes));
        }
    }

    /**
     * What clients are told of a route. A query parameter that is not listed here is refused.
     *
     * @param examples by the name of a parameter, or by the media type of a body that has no DTO
     */
    public record Description(
            String summary,
            List<Parameter> parameters,
            @Nullable Body accepts,
            List<Integer> statuses,
            @Nullable Body answers,
            boolean tagged,
            Map<String, String> examples) {}

    public static Builder get(String path, String summary) {
        return new Builder("GET", path, summary, false);
    }

    /** A GET whose handler answers with {@link Request#upgrade}. */
    public static Builder socket(String path, String summary) {
        return get(path, summary).answers(null, Reply.SWITCHING_PROTOCOLS);
    }

    /** A POST that only asks. */
    public static Builder question(String path, String summary) {
        return new Builder("POST", path, summary, false);
    }

    public static Builder post(String path, String summary) {
        return new Builder("POST", path, summary, true);
    }

    public static Builder put(String path, String summary) {
        return new Builder("PUT", path, summary, true);
    }

    public static Builder patch(String path, String summary) {
        return new Builder("PATCH", path, summary, true);
    }

    /** A DELETE that answers 204 and takes a {@code reason}. */
    public static Builder delete(String path, String summary) {
        return new Builder("DELETE", path, summary, true).takesReason().answers(null, 204);
    }

    boolean isSocket() {
        return description.statuses().contains(Reply.SWITCHING_PROTOCOLS);
    }

    /** The permissions that its gate names. */
    public List<Permission> permissions() {
        return access instanceof RouteAccess.Guarded guarded ? guarded.anyOf() : List.of();
    }

    @Override
    public String toString() {
        return method + " " + path;
    }

    /** Collects a route. There is no default access. */
    public static final class Builder {
        private final String method;
        private final String path;
        private final String summary;
        private final boolean writes;
        private final List<Parameter> parameters = new ArrayList<>();
        private @Nullable RouteAccess access;
        private int bodyLimit = DEFAULT_BODY_LIMIT;
        private @Nullable Body accepts;
        private List<Integer> statuses = List.of(200);
        private @Nullable Body answers;
        private boolean tagged;
        private final Map<String, String> examples = new HashMap<>();

        private Builder(String method, String path, String summary, boolean writes) {
            this.method = method;
            this.path = path;
            this.summary = summary;
            this.writes = writes;
        }

        public Builder needs(Permission permission) {
            return needs(permission, request -> Resource.ANY);
        }

        /** The function gives what the URL tells of the resource. */
        public Builder needs(Permission permission, Function<Request, Resource> known) {
            return access(new RouteAccess.Guarded(List.of(permission), known));
        }

        public Builder needsAnyOf(List<Permission> permissions) {
            return access(new RouteAccess.Guarded(permissions, request -> Resource.ANY));
        }

        public Builder authenticated(String reason) {
            return access(new RouteAccess.Authenticated(reason));
        }

        public Builder open(String reason) {
            return access(new RouteAccess.Public(reason));
        }

        public Builder forwarded(String reason) {
            return access(new RouteAccess.Forwarded(reason));
        }

        private Builder access(RouteAccess declared) {
            this.access = declared;
            return this;
        }

        public Builder query(String name, Class<?> type, String meaning) {
            parameters.add(new Parameter(name, type, false, meaning));
            return this;
        }

        public Builder takesReason() {
            return query("reason", String.class, "Why, for the audit trail");
        }

        public Builder repeatedQuery(String name, String meaning) {
            parameters.add(new Parameter(name, String.class, true, meaning));
            return this;
        }

        public Builder accepts(Class<?> dto) {
            return accepts(Body.json(dto), DEFAULT_BODY_LIMIT);
        }

        public Builder accepts(Body body, int limitInBytes) {
            this.accepts = body;
            this.bodyLimit = limitInBytes;
            return this;
        }

        public Builder answers(Class<?> dto) {
            return answers(Body.json(dto), 200);
        }

        public Builder answers(@Nullable Body body, Integer... successStatuses) {
            this.answers = body;
            this.statuses = List.of(successStatuses);
            return this;
        }

        /** It answers with an {@code ETag} and, if it replaces or deletes, honours {@code If-Match}. */
        public Builder tagged() {
            this.tagged = true;
            return this;
        }

        /** A value that works against the demo, for a parameter or for a body of this media type. */
        public Builder example(String parameterOrMediaType, String value) {
            examples.put(parameterOrMediaType, value);
            return this;
        }

        /** A list, which takes {@code limit} and {@code cursor}. */
        public Builder pages(Class<?> dto) {
            return query(
                            "limit",
                            Integer.class,
                            "How many items, from 1 to " + PageRequest.MAX_LIMIT + "; " + PageRequest.DEFAULT_LIMIT
                                    + " if not given")
                    .query("cursor", String.class, "The `next` of the page before")
                    .answers(Body.pageOf(dto), 200);
        }

        /** Throws if no access was declared, which stops start-up. */
        public Route to(Handler handler) {
            boolean declared = (access instanceof RouteAccess.Guarded guarded
                            && !guarded.anyOf().isEmpty())
                    || (access instanceof RouteAccess.Authenticated known
                            && !known.reason().isBlank())
                    || (access instanceof RouteAccess.Forwarded proxied
                            && !proxied.reason().isBlank())
                    || (access instanceof RouteAccess.Public open
                            && !open.reason().isBlank());
            if (access == null || !declared) {
                throw new IllegalStateException(
                        method + " " + path
                                + " declares no access. Add .needs(PERMISSION) or, with a reason, .authenticated(REASON) or .open(REASON).");
            }
            return new Route(
                    method,
                    path,
                    access,
                    writes,
                    bodyLimit,
                    new Description(
                            summary, List.copyOf(parameters), accepts, statuses, answers, tagged, Map.copyOf(examples)),
                    handler);
        }
    }
}
