package dev.ambit.domain.condition;

import dev.ambit.domain.condition.Condition.All;
import dev.ambit.domain.condition.Condition.Any;
import dev.ambit.domain.condition.Condition.Constant;
import dev.ambit.domain.condition.Condition.Has;
import dev.ambit.domain.condition.Condition.In;
import dev.ambit.domain.condition.Condition.Not;
import java.util.List;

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
        return joined instanceof Any any ? Alternatives.merged(any.parts()) : joined;
    }
}
