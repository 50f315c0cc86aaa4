package dev.ambit.domain.condition;

import dev.ambit.domain.condition.Condition.All;
import dev.ambit.domain.condition.Condition.Any;
import dev.ambit.domain.condition.Condition.Compare;
import dev.ambit.domain.condition.Condition.Constant;
import dev.ambit.domain.condition.Condition.Has;
import dev.ambit.domain.condition.Condition.In;
import dev.ambit.domain.condition.Condition.Match;
import dev.ambit.domain.condition.Condition.Not;
import dev.ambit.domain.condition.Condition.Within;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the attributes that a condition mentions. */
public final class Mentions {

    private Mentions() {}

    public static void forEach(Condition condition, Consumer<Term.Attribute> action) {
        forEachTerm(condition, term -> {
            if (term instanceof Term.Attribute attribute) {
                action.accept(attribute);
            }
        });
    }

    public static void forEachTerm(Condition condition, Consumer<Term> action) {
        for (Condition part : parts(condition)) {
            forEachTerm(part, action);
        }
        terms(condition).forEach(action);
    }

    /** The values that the condition spells out or that the facts give it, with lists taken apart. */
    public static <T> Set<T> values(Condition condition, Facts facts, Class<T> type) {
        Set<T> values = new LinkedHashSet<>();
        forEachTerm(condition, term -> {
            if (!(term instanceof Term.Now) && term.bind(facts) instanceof Term.Literal literal) {
                (literal.value() instanceof List<?> list ? list : List.of(literal.value()))
                        .stream().filter(type::isInstance).map(type::cast).forEach(values::add);
            }
        });
        return values;
    }

    /** Only the attributes that have no value and are the reason why the condition is unknown. */
    public static void forEachUnknown(Condition condition, Facts facts, Consumer<Term.Attribute> action) {
        if (condition.bind(facts) != Constant.UNKNOWN) {
            return;
        }
        for (Condition part : parts(condition)) {
            forEachUnknown(part, facts, action);
        }
        for (Term term : terms(condition)) {
            if (term instanceof Term.Attribute attribute && facts.valueOf(attribute) instanceof Term.Unknown) {
                action.accept(attribute);
            }
        }
    }

    /** Whether it reads the clock in a way that no list of instants can foresee. */
    public static boolean computesWithClock(Condition condition) {
        return parts(condition).stream().anyMatch(Mentions::computesWithClock)
                || terms(condition).stream().anyMatch(term -> term instanceof Term.Computed part && part.readsClock());
    }

    public static boolean readsClock(Condition condition) {
        return parts(condition).stream().anyMatch(Mentions::readsClock)
                || terms(condition).stream().anyMatch(Term.Now.class::isInstance);
    }

    private static List<Condition> parts(Condition condition) {
        return condition.accept(CHILDREN).parts();
    }

    /** Its operands, and what those read in turn. */
    private static List<Term> terms(Condition condition) {
        List<Term> operands = condition.accept(CHILDREN).terms();
        List<Term> terms = new ArrayList<>(operands);
        for (Term operand : operands) {
            if (operand instanceof Term.Computed computed) {
                terms.addAll(computed.values());
            } else if (operand instanceof Term.Size size) {
                terms.add(size.list());
            }
        }
        return terms;
    }

    private record Children(List<Condition> parts, List<Term> terms) {
        Children(Term... terms) {
            this(List.of(), List.of(terms));
        }
    }

    private static final Condition.Visitor<Children> CHILDREN = new Condition.Visitor<>() {
        @Override
        public Children constant(Constant node) {
            return new Children();
        }

        @Override
        public Children all(All node) {
            return new Children(node.parts(), List.of());
        }

        @Override
        public Children any(Any node) {
            return new Children(node.parts(), List.of());
        }

        @Override
        public Children not(Not node) {
            return new Children(List.of(node.part()), List.of());
        }

        @Override
        public Children compare(Compare node) {
            return new Children(node.left(), node.right());
        }

        @Override
        public Children in(In node) {
            return new Children(node.element(), node.list());
        }

        @Override
        public Children match(Match node) {
            return new Children(node.text(), node.part());
        }

        @Override
        public Children lists(Condition.Lists node) {
            return new Children(node.first(), node.second());
        }

        @Override
        public Children has(Has node) {
            return new Children(node.attribute());
        }

        @Override
        public Children within(Within node) {
            return new Children(node.attribute());
        }
    };
}
