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

    public static boolean readsClock(Condition condition) {
        return parts(condition).stream().anyMatch(Mentions::readsClock)
                || terms(condition).stream().anyMatch(Term.Now.class::isInstance);
    }

    private static List<Condition> parts(Condition condition) {
        if (condition instanceof All all) {
            return all.parts();
        }
        if (condition instanceof Any any) {
            return any.parts();
        }
        return condition instanceof Not not ? List.of(not.part()) : List.of();
    }

    private static List<Term> terms(Condition condition) {
        if (condition instanceof Compare compare) {
            return List.of(compare.left(), compare.right());
        }
        if (condition instanceof In in) {
            return List.of(in.element(), in.list());
        }
        if (condition instanceof Match match) {
            return List.of(match.text(), match.part());
        }
        if (condition instanceof Has has) {
            return List.of(has.attribute());
        }
        return condition instanceof Within within ? List.of(within.attribute()) : List.of();
    }
}
