package dev.ambit.domain.decision.diff;

import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Region;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.policy.Placement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place, and a condition on which a permission is held there.
 *
 * @param extent null for everywhere
 * @param via the attribute that must lie in the extent; empty where both policies place the resource alike
 */
record PlacedCondition(Region.@Nullable Extent extent, String via, Conjunction when) {

    static List<PlacedCondition> everywhere(Condition condition) {
        return conditions(null, "", condition);
    }

    /** A placement that the other policy does not share is taken apart, so that a place that stays is no difference. */
    static List<PlacedCondition> within(
            Region.Extent extent, Placement placement, boolean shared, Condition condition) {
        if (shared) {
            return placement.attributes().isEmpty() ? List.of() : conditions(extent, "", condition);
        }
        List<PlacedCondition> conditions = new ArrayList<>();
        Condition rest = condition;
        for (Term.Attribute attribute : placement.attributes()) {
            conditions.addAll(conditions(extent, attribute.name(), rest));
            if (placement.firstOnly()) {
                rest = Condition.all(rest, Condition.not(new Condition.Has(attribute)));
            }
        }
        return conditions;
    }

    static List<PlacedCondition> conditions(Region.@Nullable Extent extent, String via, Condition condition) {
        return Conjunction.choicesOf(condition).stream()
                .map(when -> new PlacedCondition(extent, via, when))
                .toList();
    }
}
