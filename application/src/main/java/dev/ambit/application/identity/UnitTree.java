package dev.ambit.application.identity;

import dev.ambit.application.identity.RoleProvider.Unit;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.input.Text;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out which scopes a provider's units stand for. */
final class UnitTree {
    private final Source source;

    private final Map<String, Unit> byId = new HashMap<>();
    private final Map<ScopeId, Unit> owners = new HashMap<>();
    private final Instant now;

    UnitTree(Source source, List<Unit> units, Instant now) {
        this.source = source;
        this.now = now;
        units.forEach(unit -> byId.put(unit.id(), unit));
        // Where units ask for the same scope id only one gets it, so that a grant there never spans two branches.
        units.stream()
                .filter(unit -> unit.scope() != null)
                .sorted(Comparator.comparing((Unit unit) -> !isOpen(unit))
                        .thenComparing(unit -> unit.ancestors().size())
                        .thenComparing(Unit::id))
                .forEach(unit -> owners.putIfAbsent(unit.scope(), unit));
    }

    /** The open units and all above them, parents first. */
    List<Scope> scopes() {
        Map<String, Scope> scopes = new LinkedHashMap<>();
        for (Unit unit : byId.values()) {
            if (isOpen(unit)) {
                ScopeId parent = null;
                for (Unit step : pathTo(unit)) {
                    Scope scope =
                            new Scope(idOf(step), Scope.PROVIDED_TYPE, step.name(), parent, Attributes.NONE, source);
                    scopes.putIfAbsent(step.id(), scope);
                    parent = scope.id();
                }
            }
        }
        return List.copyOf(scopes.values());
    }

    private Deque<Unit> pathTo(Unit unit) {
        Deque<Unit> path = new ArrayDeque<>();
        for (Unit at = unit; at != null; at = parentOf(at)) {
            path.push(at);
            if (path.size() > Scope.MAX_DEPTH) {
                throw new SyncFailure(
                        SyncFailure.Kind.BODY,
                        "the ancestors of unit " + Text.quote(unit.id()) + " form a cycle or are more than "
                                + Scope.MAX_DEPTH);
            }
        }
        return path;
    }

    /** The nearest ancestor that is listed. */
    private @Nullable Unit parentOf(Unit unit) {
        for (int i = unit.ancestors().size() - 1; i >= 0; i--) {
            Unit ancestor = byId.get(unit.ancestors().get(i));
            if (ancestor != null) {
                return ancestor;
            }
        }
        return null;
    }

    private ScopeId idOf(Unit unit) {
        ScopeId own = unit.scope();
        return own != null && unit.equals(owners.get(own)) ? own : new ScopeId(source + ":" + unit.id());
    }

    private boolean isOpen(Unit unit) {
        return unit.endsAt() == null || now.isBefore(unit.endsAt());
    }
}
