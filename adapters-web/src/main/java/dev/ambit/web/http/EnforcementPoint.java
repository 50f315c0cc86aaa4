package dev.ambit.web.http;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.audit.Incidents;
import dev.ambit.application.identity.Authenticator;
import dev.ambit.application.input.Refused;
import dev.ambit.application.state.Ledger;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.web.http.socket.Handshake;
import io.javalin.http.Context;
import java.time.Clock;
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

    private final Incidents incidents;

    /** One that keeps no record of refused writes and tokens. */
    public EnforcementPoint(Authenticator authenticator, Access access, Ledger ledger) {
        this(authenticator, access, ledger, new Incidents(record -> {}, ledger, Clock.systemUTC()));
    }

    public EnforcementPoint(Authenticator authenticator, Access access, Ledger ledger, Incidents incidents) {
        this.incidents = incidents;
        this.authenticator = authenticator;
        this.access = access;
        this.ledger = ledger;
    }

    Reply handle(Route route, Context context, String requestId) {
        if (route.access() instanceof RouteAccess.Public) {
            return route.handler().handle(new Request(context, route, null));
        }
        try {
            return route.access() instanceof RouteAccess.Forwarded
                    ? forwarded(route, context, requestId)
                    : guarded(route, context, authenticate(route, context, requestId));
        } catch (Refused e) {
            if (e.kind() == Refused.Kind.UNAUTHENTICATED) {
                incidents.authenticationFailed(route.toString());
            }
            throw e;
        }
    }

    /** The policy says whether a forwarded request needs a token, so here only the wanted revision is awaited. */
    private Reply forwarded(Route route, Context context, String requestId) {
        String revision = context.header(MIN_REVISION);
        if (revision != null) {
            if (numberOf(revision) < 0) {
                throw notARevision();
            }
            try {
                authenticate(route, context, requestId);
            } catch (Refused e) {
                if (e.kind() != Refused.Kind.UNAUTHENTICATED) {
                    throw e;
                }
            }
        }
        return route.handler()
                .handle(new Request(
                        context, route, () -> authenticator.authenticate(token(route, context), requestId)));
    }

    private Reply guarded(Route route, Context context, Caller caller) {
        Request request = new Request(context, route, () -> caller);
        try {
            if (route.access() instanceof RouteAccess.Guarded guarded) {
                access.guard(caller).gate(guarded.anyOf(), guarded.known().apply(request));
            }
            request.refuseUnknownParameters();
            Reply reply = route.handler().handle(request);
            return route.writes() ? reply.with(REVISION, String.valueOf(ledger.revision())) : reply;
        } catch (RuntimeException e) {
            if (route.writes()) {
                incidents.writeRefused(caller.author(), route.toString(), e);
            }
            throw e;
        }
    }

    /** Only a known caller can make this node ask the database for a revision, or learn which one it has. */
    private Caller authenticate(Route route, Context context, String requestId) {
        String revision = context.header(MIN_REVISION);
        if (revision == null) {
            return authenticator.authenticate(token(route, context), requestId);
        }
        long wanted = numberOf(revision);
        long known = ledger.revision();
        Caller caller;
        try {
            caller = authenticator.authenticate(token(route, context), requestId);
        } catch (Refused e) {
            // The token itself may be part of the write that the client wants seen.
            ledger.await(wanted);
            if (ledger.revision() == known) {
                throw e;
            }
            caller = authenticator.authenticate(token(route, context), requestId);
        }
        if (wanted < 0) {
            throw notARevision();
        }
        ledger.reach(wanted);
        return wanted <= known ? caller : authenticator.authenticate(token(route, context), requestId);
    }

    /** Negative for what is not one. */
    private static long numberOf(String revision) {
        return revision.matches("\\d{1,18}") ? Long.parseLong(revision) : -1;
    }

    private static InvalidInput notARevision() {
        return new InvalidInput(MIN_REVISION, "must be a number that " + REVISION + " gave");
    }

    private static String token(Route route, Context context) {
        String offered = route.isSocket() ? Handshake.token(context) : null;
        if (offered != null) {
            return offered;
        }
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
}
