package dev.ambit.application.access;

import dev.ambit.application.input.Refused;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.ResourceRepository;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.decision.RouteGate;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.RouteRequirement;
import dev.ambit.domain.route.RouteMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Tells a reverse proxy whether to let a request through to the application that the policy's routes describe. */
public final class ForwardAuth {
    private static final System.Logger LOG = System.getLogger(ForwardAuth.class.getName());

    private final Ledger ledger;
    private final Access access;
    private final ResourceRepository resources;

    public ForwardAuth(Ledger ledger, Access access, ResourceRepository resources) {
        this.ledger = ledger;
        this.access = access;
        this.resources = resources;
    }

    /**
     * Returns who may pass, which is nobody in particular for a public entry with no valid token. Otherwise throws
     * {@link Denied}, or what the credential throws.
     */
    public Optional<SubjectId> admit(String method, String uri, Supplier<Caller> credential) {
        if (entry(ledger.current(), method, uri, credential).entry().access() instanceof RouteRequirement.Public) {
            return ifValid(credential).map(Caller::id);
        }
        Caller caller = credential.get();
        return access.read(caller, (snapshot, guard) -> {
            // A policy may have been published meanwhile, and the entry must be that of the policy that decides.
            RouteMap.Match<RouteRequirement> match = entry(snapshot, method, uri, () -> caller);
            if (match.entry().access() instanceof RouteRequirement.Guarded route) {
                RouteGate gate = RouteGate.of(guard.pdp(), caller.principal(), route, match.parameters());
                guard.enforce(decide(gate, route.permission().type()));
            }
            return Optional.of(caller.id());
        });
    }

    /** The refusal of a request that goes to no entry, with its reason put on the audit trail. */
    public Denied refusal(Caller caller, String why) {
        Guard guard = access.guard(caller);
        guard.record(RouteGate.unlisted(guard.pdp(), caller.principal(), why));
        return new Denied();
    }

    private RouteMap.Match<RouteRequirement> entry(
            Snapshot snapshot, String method, String uri, Supplier<Caller> credential) {
        String problem = "no entry of the policy's routes matches it";
        try {
            Optional<RouteMap.Match<RouteRequirement>> match =
                    snapshot.published().policy().routes().match(method, uri);
            if (match.isPresent()) {
                return match.get();
            }
        } catch (InvalidInput e) {
            problem = e.problem();
        }
        // A query may hold a secret. Callers with no token leave no record, so that they cannot fill the trail.
        String why = Text.quote(method + " " + uri.split("[?#]", 2)[0]) + " is refused: " + problem;
        throw ifValid(credential).map(caller -> refusal(caller, why)).orElseGet(Denied::new);
    }

    private Decision decide(RouteGate gate, String type) {
        String id = gate.storedId();
        if (id == null) {
            return gate.decide(null);
        }
        StoredResource.Key key = new StoredResource.Key(type, id);
        Map<StoredResource.Key, Attributes> stored;
        try {
            stored = resources.attributesOf(List.of(key));
        } catch (RuntimeException e) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "A stored resource could not be read, so its route stays closed: " + e.getMessage());
            return gate.unreadable();
        }
        return gate.decide(stored.get(key));
    }

    private static Optional<Caller> ifValid(Supplier<Caller> credential) {
        try {
            return Optional.of(credential.get());
        } catch (Refused e) {
            return Optional.empty();
        }
    }
}
