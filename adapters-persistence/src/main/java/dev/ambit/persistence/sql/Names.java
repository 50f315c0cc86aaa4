package dev.ambit.persistence.sql;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes names into SQL. A name is always quoted, so no word turns into an expression, and its punctuation is escaped,
 * so no driver takes a part of it for a placeholder.
 */
final class Names {
    private static final String PART = "[\\p{L}_][\\p{L}\\p{N}_$]*+|\"(?:[^\"]++|\"\")++\"";
    private static final Pattern ONE = Pattern.compile(PART);
    private static final Pattern QUALIFIED = Pattern.compile("(?:" + PART + ")(?:\\.(?:" + PART + ")){0,2}");

    private Names() {}

    /** Reads a column as a user writes it in SQL, or throws {@link InvalidInput}. */
    static String column(String field, String written) {
        if (!QUALIFIED.matcher(Text.id(field, written)).matches()) {
            throw new InvalidInput(
                    field, Text.quote(written) + " is not a column name such as unit_id, t.unit_id or t.\"unitId\"");
        }
        return ONE.matcher(written)
                .results()
                .map(part -> identifier(meant(part.group())))
                .collect(Collectors.joining("."));
    }

    static String identifier(String name) {
        return quoted(name, '"');
    }

    static String string(String name) {
        return quoted(name, '\'');
    }

    /** PostgreSQL lowers only the ASCII letters of a plain identifier. */
    private static String meant(String part) {
        if (part.startsWith("\"")) {
            return part.substring(1, part.length() - 1).replace("\"\"", "\"");
        }
        StringBuilder lowered = new StringBuilder();
        part.codePoints().map(c -> c < 128 ? Character.toLowerCase(c) : c).forEach(lowered::appendCodePoint);
        return lowered.toString();
    }

    private static String quoted(String name, char quote) {
        StringBuilder text = new StringBuilder();
        name.codePoints().forEach(c -> {
            if (c >= 128 || Character.isLetterOrDigit(c) || "_-. ".indexOf(c) >= 0) {
                text.appendCodePoint(c);
            } else {
                text.append("\\00").append(HexFormat.of().toHexDigits((byte) c));
            }
        });
        return (text.length() == name.length() ? "" : "U&") + quote + text + quote;
    }
}
