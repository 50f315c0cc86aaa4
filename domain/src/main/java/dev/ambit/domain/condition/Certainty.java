package dev.ambit.domain.condition;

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
        return condition instanceof Constant
                ? Constant.of(condition == Constant.TRUE)
                : condition.accept(new Rewriter());
    }

    private static final class Rewriter extends SignedVisitor<Condition> {
        @Override
        protected Condition join(List<Condition> parts, boolean conjunction) {
            List<Condition> distinct = parts.stream().distinct().toList();
            if (conjunction) {
                return Condition.all(distinct);
            }
            Condition joined = Condition.any(distinct);
            return joined instanceof Any any ? Alternatives.merged(any.parts()) : joined;
        }

        @Override
        public Condition constant(Constant node) {
            return Constant.of(node == Constant.of(wanted()));
        }

        @Override
        public Condition in(In node) {
            if (node.element() instanceof Term.Attribute element && node.list().equals(new Term.Literal(List.of()))) {
                return wanted() ? Constant.FALSE : new Has(element);
            }
            return leaf(node);
        }

        @Override
        public Condition lists(Condition.Lists node) {
            boolean subset = node.test() == ListTest.SUBSET;
            Term deciding = subset ? node.first() : node.second();
            if (deciding.equals(new Term.Literal(List.of()))
                    && (subset ? node.second() : node.first()) instanceof Term.Attribute other) {
                return wanted() == subset ? new Has(other) : Constant.FALSE;
            }
            return leaf(node);
        }

        @Override
        public Condition compare(Condition.Compare node) {
            return leaf(node);
        }

        @Override
        public Condition match(Condition.Match node) {
            return leaf(node);
        }

        @Override
        public Condition has(Has node) {
            return leaf(node);
        }

        @Override
        public Condition within(Condition.Within node) {
            return leaf(node);
        }

        private Condition leaf(Condition node) {
            return wanted() ? node : new Not(node);
        }
    }
}
