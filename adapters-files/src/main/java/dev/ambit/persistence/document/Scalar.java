package dev.ambit.persistence.document;

import java.math.BigInteger;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A single value, kept as text until a reader says what it should be.
 *
 * @param source the text of the whole file; empty where it was streamed
 */
public record Scalar(Position at, String text, Style style, String source) implements Node {
    /** How the value is written. */
    public enum Style {
        /** Text, whatever it looks like. */
        STRING,
        /** YAML without quotes: text where text is expected, else what it looks like. */
        PLAIN,
        /** A number, a boolean or null, and never text. */
        JSON_LITERAL
    }

    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");
    private static final Set<String> BOOLEANS = Set.of("true", "True", "TRUE", "false", "False", "FALSE");
    /** No leading zero: 0184 is somebody's id, and as a number it would be another one. */
    private static final Pattern INTEGER = Pattern.compile("[-+]?(?:0|[1-9][0-9]{0,99})");

    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(?:(?:0|[1-9][0-9]*+)(?:\\.[0-9]*+)?|\\.[0-9]++)(?:[eE][-+]?[0-9]++)?");

    @Override
    public boolean isNull() {
        return style != Style.STRING && NULLS.contains(text);
    }

    @Override
    public @Nullable Object value() {
        if (style == Style.STRING) {
            return text;
        }
        if (BOOLEANS.contains(text)) {
            return Boolean.valueOf(text);
        }
        if (INTEGER.matcher(text).matches()) {
            return new BigInteger(text);
        }
        if (DECIMAL.matcher(text).matches()) {
            return Double.valueOf(text);
        }
        return isNull() ? null : text;
    }

    /** Where a code point of the text stands in the file, past quotes, escapes and folded lines. */
    public Position positionOf(int offset) {
        return source.isEmpty() ? at : new SourceCursor(source, at).find(text, offset);
    }

    @Override
    public String toString() {
        return text;
    }

    /** YAML's own timestamps, as PyYAML writes them, have a space for the T. Any other text is left as it is. */
    public String asRfc3339() {
        return style() == Style.PLAIN ? text().replaceFirst("^(\\d{4}-\\d\\d-\\d\\d) (?=\\d\\d:)", "$1T") : text();
    }
}
