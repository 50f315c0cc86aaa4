package dev.ambit.domain.decision.diff;

import dev.ambit.domain.condition.Comparison;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.SignedVisitor;
import dev.ambit.domain.condition.Term;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Clauses that must all hold. A condition is a choice of these, however its author ordered or grouped it. Only laws
 * that also hold for unknown are used, so two conditions with the same choices agree on every record.
 */
record Conjunction(List<Clause> clauses) {
    static final Conjunction ALWAYS = new Conjunction(List.of());

    /** Past this a part is kept whole, which can show a regrouping as a difference but never hides one. */
    private static final int MOST_CHOICES = 64;

    static List<Conjunction> choicesOf(Condition condition) {
        return condition.accept(new Choices());
    }

    /** The choices as one condition; empty for one that always holds. */
    static String spelt(Collection<Conjunction> choices) {
        return choices.contains(ALWAYS)
                ? ""
                : choices.isEmpty()
                        ? "false"
                        : choices.stream()
                                .map(Conjunction::toString)
                                .distinct()
                                .sorted()
                                .collect(Collectors.joining(" || "));
    }

    boolean implies(Conjunction other) {
        return other.clauses.stream().allMatch(this::implies);
    }

    private boolean implies(Clause wanted) {
        return clauses.stream().anyMatch(clause -> clause.implies(wanted));
    }

    /** What this asks that the other does not. */
    Conjunction beyond(Conjunction other) {
        return new Conjunction(
                clauses.stream().filter(clause -> !other.implies(clause)).toList());
    }

    /** This and not the other, where that is one test of a value that this needs to be known; else null. */
    @Nullable
    Conjunction without(Conjunction other) {
        Clause opposite = other.clauses.size() == 1 ? other.clauses.get(0).opposite() : null;
        return opposite != null && clauses.stream().anyMatch(opposite::isComparableTo)
                ? and(new Conjunction(List.of(opposite)))
                : null;
    }

    boolean canBeTrue() {
        return !clauses.contains(Clause.UNKNOWN)
                && clauses.stream().noneMatch(one -> clauses.stream().anyMatch(one::excludes));
    }

    private static final class Choices extends SignedVisitor<List<Conjunction>> {
        @Override
        protected List<Conjunction> join(List<List<Conjunction>> parts, boolean conjunction) {
            return joined(parts, conjunction);
        }

        @Override
        public List<Conjunction> constant(Condition.Constant node) {
            return node == Condition.Constant.UNKNOWN
                    ? only(Clause.UNKNOWN)
                    : node == Condition.Constant.of(wanted()) ? List.of(ALWAYS) : List.of();
        }

        @Override
        public List<Conjunction> in(Condition.In node) {
            if (node.list() instanceof Term.Literal literal
                    && literal.value() instanceof List<?> items
                    && !items.isEmpty()
                    && items.size() <= MOST_CHOICES) {
                return any(new Condition.Any(items.stream()
                        .map(item -> Condition.compare(Comparison.EQ, node.element(), new Term.Literal(item)))
                        .toList()));
            }
            return only(Clause.of(node, wanted()));
        }

        @Override
        public List<Conjunction> compare(Condition.Compare node) {
            return only(Clause.of(node, wanted()));
        }

        @Override
        public List<Conjunction> match(Condition.Match node) {
            return only(Clause.of(node, wanted()));
        }

        @Override
        public List<Conjunction> lists(Condition.Lists node) {
            return only(Clause.of(node, wanted()));
        }

        @Override
        public List<Conjunction> has(Condition.Has node) {
            return only(Clause.opaque((wanted() ? "" : "!") + "has(" + node.attribute() + ")"));
        }

        @Override
        public List<Conjunction> within(Condition.Within node) {
            throw new IllegalArgumentException("Not a leaf that a policy can write: " + node);
        }
    }

    private static List<Conjunction> joined(List<List<Conjunction>> each, boolean conjunction) {
        if (!conjunction) {
            List<Conjunction> all = each.stream().flatMap(List::stream).toList();
            return all.size() > MOST_CHOICES && !all.contains(ALWAYS)
                    ? whole(all)
                    : essential(all, Conjunction::implies);
        }
        double count = each.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        List<Conjunction> product = List.of(ALWAYS);
        for (List<Conjunction> part : each) {
            List<Conjunction> factor = count > MOST_CHOICES && part.size() > 1 ? whole(part) : part;
            // The limit cuts only where a later part is false, which empties the product anyway.
            product = product.stream()
                    .flatMap(left -> factor.stream().map(left::and))
                    .limit(MOST_CHOICES)
                    .toList();
        }
        return essential(product, Conjunction::implies);
    }

    private Conjunction and(Conjunction other) {
        List<Clause> both = Stream.concat(clauses.stream(), other.clauses.stream())
                .sorted(Comparator.comparing(Clause::text))
                .toList();
        return new Conjunction(essential(both, (weaker, stronger) -> stronger.implies(weaker)));
    }

    /** Leaves out each item that another makes needless. */
    private static <T> List<T> essential(List<T> items, BiPredicate<T, T> needlessBeside) {
        List<T> kept = new ArrayList<>();
        for (T item : items) {
            if (kept.stream().noneMatch(other -> needlessBeside.test(item, other))) {
                kept.removeIf(other -> needlessBeside.test(other, item));
                kept.add(item);
            }
        }
        return kept;
    }

    private static List<Conjunction> whole(List<Conjunction> choices) {
        return only(Clause.opaque("(" + spelt(choices) + ")"));
    }

    private static List<Conjunction> only(Clause clause) {
        return List.of(new Conjunction(List.of(clause)));
    }

    @Override
    public String toString() {
        return clauses.stream().map(Clause::text).collect(Collectors.joining(" && "));
    }
}
