package dev.ambit.domain.decision;

import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Region;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.policy.Placement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a permission is held.
 *
 * @param extent null for everywhere
 * @param via the attribute that must lie in the extent; empty where both policies place the resource alike
 */
record Way(Region.@Nullable Extent extent, String via, Conjunction when) {

    static List<Way> everywhere(Condition condition) {
        return ways(null, "", condition);
    }

    /** A placement that the other policy does not share is taken apart, so that a place that stays is no difference. */
    static List<Way> within(Region.Extent extent, Placement placement, boolean shared, Condition condition) {
        if (shared) {
            return placement.attributes().isEmpty() ? List.of() : ways(extent, "", condition);
        }
        List<Way> ways = new ArrayList<>();
        Condition rest = condition;
        for (Term.Attribute attribute : placement.attributes()) {
            ways.addAll(ways(extent, attribute.name(), rest));
            if (placement.firstOnly()) {
                rest = Condition.all(rest, Condition.not(new Condition.Has(attribute)));
            }
        }
        return ways;
    }

    static List<Way> ways(Region.@Nullable Extent extent, String via, Condition condition) {
        return Conjunction.choicesOf(condition).stream()
                .map(when -> new Way(extent, via, when))
                .toList();
    }
}
