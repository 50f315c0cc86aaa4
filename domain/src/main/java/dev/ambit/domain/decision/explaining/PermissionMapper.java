package dev.ambit.domain.decision.explaining;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Certainty;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Condition.Constant;
import dev.ambit.domain.decision.Area;
import dev.ambit.domain.decision.Branch;
import dev.ambit.domain.decision.EffectiveGrants;
import dev.ambit.domain.decision.Limits;
import dev.ambit.domain.decision.PermissionMap;
import dev.ambit.domain.decision.Plan;
import dev.ambit.domain.decision.QuestionFacts;
import dev.ambit.domain.decision.ResolvedGrant;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.Placement;
import dev.ambit.domain.policy.ResourceType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the branches of each permission's plan into a {@link PermissionMap}. */
@Internal
public final class PermissionMapper {

    /** Where a branch holds: everywhere if the scope is null. It is partial if some records there are left out. */
    private record Spot(@Nullable String scope, boolean subtree, boolean partial) {}

    /** How firmly an action holds under a key; a later one replaces an earlier one. */
    private enum Hold {
        CONDITIONAL,
        CONDITIONAL_BELOW,
        CERTAIN,
        CERTAIN_BELOW
    }

    private final EffectiveGrants effective;
    private final QuestionFacts facts;
    private final Map<String, Map<String, Hold>> holds = new LinkedHashMap<>();

    public PermissionMapper(EffectiveGrants effective) {
        this.effective = effective;
        this.facts = QuestionFacts.inAnyCircumstances(effective);
    }

    public PermissionMap map() {
        for (ResourceType type : effective.inputs().policy().catalog().types()) {
            type.permissions().forEach(permission -> read(facts.plan(permission), type));
        }
        return new PermissionMap(
                effective.grants().stream()
                        .filter(h -> h.role() != null)
                        .map(ResolvedGrant::shown)
                        .toList(),
                listing(EnumSet.of(Hold.CERTAIN, Hold.CERTAIN_BELOW)),
                listing(EnumSet.of(Hold.CONDITIONAL, Hold.CONDITIONAL_BELOW)),
                listing(EnumSet.of(Hold.CERTAIN_BELOW, Hold.CONDITIONAL_BELOW)),
                effective.skipped());
    }

    private void read(Plan plan, ResourceType type) {
        Condition notDenied = Condition.not(Plan.anyOf(plan.denies(), facts));
        String action = plan.permission().action();
        for (Branch branch : plan.allows()) {
            if (Certainty.of(Condition.all(branch.under(facts), notDenied, plan.limits())) == Constant.FALSE) {
                continue;
            }
            Branch.OfGrant grant = branch instanceof Branch.OfGrant ofGrant ? ofGrant : null;
            Condition onRecord = grant == null ? branch.condition() : Condition.all(grant.when(), grant.narrowing());
            boolean certain = Condition.all(onRecord.bind(facts.in(branch)), notDenied) == Constant.TRUE;
            Spot spot = spot(grant == null ? null : grant.area(), type.placementFor(action));
            if (spot != null) {
                boolean own = grant != null && grant.allowance().own();
                Hold hold = certain && !spot.partial()
                        ? (spot.subtree() ? Hold.CERTAIN_BELOW : Hold.CERTAIN)
                        : (spot.subtree() ? Hold.CONDITIONAL_BELOW : Hold.CONDITIONAL);
                holds.computeIfAbsent(key(type, spot.scope(), own), key -> new LinkedHashMap<>())
                        .merge(action, hold, (a, b) -> a.compareTo(b) > 0 ? a : b);
            }
        }
    }

    /** Cuts the area down to the subtrees of the token's limits; null if nothing is left. */
    private @Nullable Spot spot(@Nullable Area area, Placement placement) {
        String scope = area == null ? null : area.top();
        boolean subtree = area != null && area.subtree();
        boolean partial = false;
        for (Limits limits : effective.principal().limits()) {
            ScopeId limit = limits.scope();
            if (limit == null
                    || (scope != null
                            && Area.below(effective.inputs().directory(), limit).contains(scope))) {
                continue;
            }
            if (scope == null
                    || (subtree && isWithin(limit, scope) && (area == null || area.contains(limit.value())))) {
                scope = limit.value();
                subtree = true;
            } else if (allowsSeveralPlaces(placement)) {
                partial = true; // A record may lie both here and in the token's subtree.
            } else {
                return null;
            }
        }
        return new Spot(scope, subtree, partial || (area != null && scope != null && area.isHiddenBelow(scope)));
    }

    private boolean isWithin(ScopeId id, String top) {
        return effective.inputs().directory().isWithin(id, new ScopeId(top));
    }

    private static boolean allowsSeveralPlaces(Placement placement) {
        return (placement.attributes().size() > 1 && !placement.firstOnly())
                || placement.attributes().stream().anyMatch(a -> a.type() == AttributeType.STRING_LIST);
    }

    private static String key(ResourceType type, @Nullable String scope, boolean own) {
        if (scope == null) {
            return own ? type.name() + "/*/own" : type.name();
        }
        return type.name() + "/" + scope + (own ? "/own" : "");
    }

    private Map<String, List<String>> listing(Set<Hold> wanted) {
        Map<String, List<String>> listing = new LinkedHashMap<>();
        holds.forEach((key, actions) -> actions.forEach((action, hold) -> {
            if (wanted.contains(hold)) {
                listing.computeIfAbsent(key, k -> new ArrayList<>()).add(action);
            }
        }));
        return listing;
    }
}
