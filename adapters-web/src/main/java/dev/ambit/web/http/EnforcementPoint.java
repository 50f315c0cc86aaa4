package dev.ambit.web.http;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.identity.Authenticator;
import dev.ambit.application.input.Refused;
import dev.ambit.application.state.Ledger;
import dev.ambit.domain.input.InvalidInput;
import io.javalin.http.Context;
import java.util.Collections;
import java.util.List;

/** Stands between every request and its handler: it authenticates, asks the PDP about the route's gate, and only then calls. */
public final class EnforcementPoint {
    static final String REVISION = "Ambit-Revision";
    static final String MIN_REVISION = "Ambit-Min-Revision";

    private static final String BEARER = "Bearer ";

    private final Authenticator authenticator;
    private final Access access;
    private final Ledger ledger;

    public EnforcementPoint(Authenticator authenticator, Access access, Ledger ledger) {
        this.authenticator = authenticator;
        this.access = access;
        this.ledger = ledger;
    }

    Reply handle(Route route, Context context, String requestId) {
        if (route.access() instanceof RouteAccess.Public) {
            return route.handler().handle(new Request(context, route, null));
        }
        if (route.access() instanceof RouteAccess.Forwarded) {
            catchUp(context);
            return route.handler()
                    .handle(new Request(context, route, () -> authenticator.authenticate(token(context), requestId)));
        }
        Caller caller = authenticate(route, context, requestId);
        Request request = new Request(context, route, () -> caller);
        if (route.access() instanceof RouteAccess.Guarded guarded) {
            access.guard(request.caller()).gate(guarded.anyOf(), guarded.known().apply(request));
        }
        request.refuseUnknownParameters();
        Reply reply = route.handler().handle(request);
        return route.writes() ? reply.with(REVISION, String.valueOf(ledger.revision())) : reply;
    }

    private Caller authenticate(Route route, Context context, String requestId) {
        String offered = route.isSocket() ? Handshake.token(context) : null;
        String token = offered != null ? offered : token(context);
        // The token itself may be part of the write that the client wants seen.
        catchUp(context);
        return authenticator.authenticate(token, requestId);
    }

    private static String token(Context context) {
        List<String> headers = Collections.list(context.req().getHeaders("Authorization"));
        if (headers.size() > 1) {
            // A proxy in front may have checked another one than Ambit would.
            throw new Refused(Refused.Kind.UNAUTHENTICATED, "Send only one Authorization header");
        }
        String header = headers.isEmpty() ? null : headers.get(0);
        if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            throw new Refused(Refused.Kind.UNAUTHENTICATED, "Send a token as 'Authorization: Bearer TOKEN'");
        }
        return header.substring(BEARER.length()).strip();
    }

    private void catchUp(Context context) {
        String revision = context.header(MIN_REVISION);
        if (revision != null) {
            if (!revision.matches("\\d{1,18}")) {
                throw new InvalidInput(MIN_REVISION, "must be a number that " + REVISION + " gave");
            }
            ledger.reach(Long.parseLong(revision));
        }
    }
}
