package dev.ambit.domain.decision.oracle;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Formula;
import dev.ambit.domain.condition.Term;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the functions of {@link WiderExpressions} give. Null is an absent value, and what a failure gives. */
final class Functions {
    private Functions() {}

    static Object apply(String name, List<Object> arguments) {
        Object first = arguments.get(0);
        Object last = arguments.get(arguments.size() - 1);
        if (name.equals("orElse")) {
            return first == null ? last : first;
        }
        if (first == null || last == null) {
            return null;
        }
        try {
            return switch (name) {
                case "size" -> (long) ((List<?>) first).size();
                case "times" -> Math.multiplyExact((Long) first, (Long) last);
                case "over" -> (Long) first / (Long) last;
                case "plus" ->
                    first instanceof List<?> list
                            ? Stream.concat(list.stream(), ((List<?>) last).stream())
                                    .toList()
                            : (String) first + last;
                case "lowerAscii" -> ((String) first).toLowerCase(Locale.ROOT);
                case "matches" ->
                    Pattern.compile((String) last).matcher((String) first).find();
                case "getHours" ->
                    (long) ((Instant) first)
                            .atOffset(ZoneOffset.of((String) last))
                            .getHour();
                default -> throw new IllegalArgumentException(name);
            };
        } catch (ArithmeticException e) {
            return null;
        }
    }

    /** The domain has no CEL, so this stands in for it. The compiler's tests hold the two against each other. */
    record AsFormula(String words, List<Term> inputs) implements Formula {
        @Override
        public AttributeType type() {
            return switch (words) {
                case "times", "over", "orElse", "getHours" -> AttributeType.INT;
                case "matches" -> AttributeType.BOOL;
                default -> inputs.get(0) instanceof Term.Attribute first ? first.type() : AttributeType.STRING;
            };
        }

        @Override
        public boolean tests(Term input) {
            return words.equals("orElse");
        }

        @Override
        public Term evaluate(List<Term> values) {
            Object value = apply(
                    words,
                    values.stream()
                            .map(term -> term instanceof Term.Literal literal ? literal.value() : null)
                            .toList());
            return value == null ? Term.Unknown.VALUE : new Term.Literal(value);
        }
    }
}
