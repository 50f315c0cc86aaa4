package dev.ambit.persistence.text;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers with a decimal point or a decimal comma, and with thousands set apart by the other, a space or an apostrophe. */
final class Decimals {
    private static final int MAX_LENGTH = 100;

    /** A convention for writing numbers, named for its decimal mark. */
    enum Mark {
        POINT,
        COMMA;

        private static final Pattern WITH_POINT = grammar('.', ',');
        private static final Pattern WITH_COMMA = grammar(',', '.');

        Optional<BigDecimal> read(String text) {
            if (text.length() > MAX_LENGTH) {
                return Optional.empty();
            }
            Matcher number = (this == POINT ? WITH_POINT : WITH_COMMA).matcher(text);
            if (!number.matches()) {
                return Optional.empty();
            }
            StringBuilder plain = new StringBuilder();
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                if (c == (this == POINT ? '.' : ',')) {
                    plain.append('.');
                } else if (c == '-' || c == '−') {
                    plain.append('-');
                } else if (Character.isDigit(c) || c == 'e' || c == 'E') {
                    plain.append(c);
                }
            }
            return Optional.of(new BigDecimal(plain.toString()));
        }

        private static Pattern grammar(char mark, char thousands) {
            String fraction = "[" + mark + "][0-9]";
            String grouped = "[1-9][0-9]{0,2}([" + thousands + "'’\\p{Zs}])[0-9]{3}(?:\\1[0-9]{3})*";
            String plain = "(?:[0-9]+(?:" + fraction + "*)?|" + fraction + "+)(?:[eE][-+]?[0-9]{1,3})?";
            return Pattern.compile("[-+−]?(?:" + plain + "|" + grouped + "(?:" + fraction + "+)?)");
        }
    }

    private Decimals() {}

    /** The convention, if the text is a number under only one. */
    static Optional<Mark> markShownBy(String text) {
        boolean point = Mark.POINT.read(text).isPresent();
        return point == Mark.COMMA.read(text).isPresent()
                ? Optional.empty()
                : Optional.of(point ? Mark.POINT : Mark.COMMA);
    }

    /** Asks for the marks used by the neighbouring numbers only when the text has two readings. */
    static BigDecimal parse(String text, boolean commaSeparated, Supplier<Set<Mark>> neighbours) {
        Optional<BigDecimal> point = Mark.POINT.read(text);
        Optional<BigDecimal> comma = Mark.COMMA.read(text);
        if (point.isEmpty() || comma.isEmpty() || point.get().compareTo(comma.get()) == 0) {
            return point.or(() -> comma)
                    .orElseThrow(() -> UnreadableText.ofValue(
                            text, "is not a number; write it like 1234.5 or 1234,5, without a unit"));
        }
        Set<Mark> marks = neighbours.get();
        if (commaSeparated && text.contains(".")) {
            if (!marks.equals(Set.of(Mark.COMMA))) {
                return point.get();
            }
        } else if (marks.size() == 1) {
            return marks.contains(Mark.POINT) ? point.get() : comma.get();
        }
        BigDecimal whole = point.get().scale() == 0 ? point.get() : comma.get();
        throw UnreadableText.ofValue(
                text,
                "can mean " + whole + " or " + whole.movePointLeft(3) + "; write " + whole + " for the first, or "
                        + text + "0 for the second");
    }
}
