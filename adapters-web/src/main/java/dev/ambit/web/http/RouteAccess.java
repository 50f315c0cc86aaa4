package dev.ambit.web.http;

import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.policy.Permission;
import java.util.List;
import java.util.function.Function;

/** Who may reach a route. */
public sealed interface RouteAccess {

    /** Anyone, with no token. */
    record Public(String reason) implements RouteAccess {}

    /** Any caller with a valid token; the use case asks the PDP about whatever else it does. */
    record Authenticated(String reason) implements RouteAccess {}

    /**
     * A reverse proxy's question about another request, whose entry in the policy says whether it needs a token. The
     * caller is authenticated when the handler asks for it. Proxies differ in the method that they ask with and some
     * append the other request's query, so any of either is taken.
     */
    record Forwarded(String reason) implements RouteAccess {
        public static final String METHOD = "X-Forwarded-Method";
        public static final String URI = "X-Forwarded-Uri";
        public static final String SUBJECT = "Ambit-Subject";
    }

    /**
     * A caller who could hold one of the permissions on a resource of which the URL tells so much. This is only the
     * gate: the use case still checks the record or filters the rows.
     */
    record Guarded(List<Permission> anyOf, Function<Request, Resource> known) implements RouteAccess {}
}
