package dev.ambit.domain.condition;

import dev.ambit.domain.condition.Condition.All;
import dev.ambit.domain.condition.Condition.Any;
import dev.ambit.domain.condition.Condition.Constant;
import dev.ambit.domain.condition.Condition.Has;
import dev.ambit.domain.condition.Condition.In;
import dev.ambit.domain.condition.Condition.Not;
import dev.ambit.domain.condition.Condition.Within;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Rewrites a condition for readers that only ask where it is true. The result is true for exactly the same resources,
 * has no unknown constant and negates only leaves, so a reader may treat a leaf that is unknown as false.
 */
public final class Certainty {

    private Certainty() {}

    public static Condition of(Condition condition) {
        return where(condition, true);
    }

    /** A condition that is true exactly where the given one has the wanted value. */
    private static Condition where(Condition condition, boolean wanted) {
        if (condition instanceof Constant constant) {
            return Constant.of(constant == Constant.of(wanted));
        }
        if (condition instanceof Not not) {
            return where(not.part(), !wanted);
        }
        if (condition instanceof All all) {
            return join(all.parts(), wanted, wanted);
        }
        if (condition instanceof Any any) {
            return join(any.parts(), wanted, !wanted);
        }
        if (condition instanceof In in
                && in.element() instanceof Term.Attribute element
                && in.list().equals(new Term.Literal(List.of()))) {
            return wanted ? Constant.FALSE : new Has(element);
        }
        return wanted ? condition : new Not(condition);
    }

    private static Condition join(List<Condition> parts, boolean wanted, boolean conjunction) {
        List<Condition> rewritten =
                parts.stream().map(part -> where(part, wanted)).distinct().toList();
        if (conjunction) {
            return Condition.all(rewritten);
        }
        Condition joined = Condition.any(rewritten);
        return joined instanceof Any any ? withRegionsMerged(any.parts()) : joined;
    }

    /** Alternatives that differ only in their region become one, so a hundred grants are one array in SQL. */
    private static Condition withRegionsMerged(List<Condition> alternatives) {
        record Shape(Term.Attribute attribute, List<Condition> rest) {}
        Map<Shape, List<Region>> regions = new LinkedHashMap<>();
        List<Condition> others = new ArrayList<>();
        for (Condition alternative : alternatives) {
            List<Condition> parts = alternative instanceof All all ? all.parts() : List.of(alternative);
            if (parts.get(0) instanceof Within within) {
                regions.computeIfAbsent(
                                new Shape(within.attribute(), parts.subList(1, parts.size())),
                                shape -> new ArrayList<>())
                        .add(within.region());
            } else {
                others.add(alternative);
            }
        }
        List<Condition> merged = new ArrayList<>();
        regions.forEach((shape, parts) -> merged.add(Condition.all(
                new Within(shape.attribute(), parts.size() == 1 ? parts.get(0) : new Region.Union(parts)),
                Condition.all(shape.rest()))));
        merged.addAll(others);
        return Condition.any(merged);
    }
}
