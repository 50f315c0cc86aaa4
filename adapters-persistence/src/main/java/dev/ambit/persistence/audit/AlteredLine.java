package dev.ambit.persistence.audit;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;

/** What is stored for a {@link CopyLine} that the database refuses, from the form that keeps most to the least. */
enum AlteredLine {
    /** All of it, with each character outside ASCII as a JSON escape. */
    ESCAPED,
    /** Also without its scopes and details, and with each text cut short. */
    ABRIDGED,
    /** Only its id: nothing that came from a request, so a table that refuses this refuses everything. */
    REPLACED;

    private static final int AT = 0;
    private static final int ID = 1;
    private static final int KIND = 2;
    private static final int ACTION = 3;
    private static final int SCOPES = 10;
    private static final int DETAILS = 14;
    private static final int LONGEST_TEXT = 200;

    /** A replacement is dated {@code now}, since the record's own date may be what is refused. */
    byte[] of(byte[] line, Instant now) {
        String[] fields = fields(line);
        String mark = "{\"altered\":\"" + spelling() + "\"";
        if (this == REPLACED) {
            return line(
                    now.toString(),
                    fields[ID],
                    fields[KIND],
                    fields[ACTION],
                    "\t\t\\N\t\\N\t\t\\N\t{}\t\\N\tThe database refused this record; the log has it under this id\t0",
                    mark + "}");
        }
        if (this == ABRIDGED) {
            Arrays.setAll(fields, i -> cut(fields[i]));
            fields[SCOPES] = "{}";
            fields[DETAILS] = "{}";
        }
        fields[DETAILS] = mark + (fields[DETAILS].equals("{}") ? "" : ",") + fields[DETAILS].substring(1);
        // COPY takes one level of backslashes away, and an array's syntax another.
        Arrays.setAll(fields, i -> escaped(fields[i], i == SCOPES ? "\\\\\\\\u" : "\\\\u"));
        return line(fields);
    }

    String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }

    static String idOf(byte[] line) {
        return fields(line)[ID];
    }

    static Instant timeOf(byte[] line) {
        return Instant.parse(fields(line)[AT]);
    }

    private static String[] fields(byte[] line) {
        return new String(line, 0, line.length - 1, StandardCharsets.UTF_8).split("\t", -1);
    }

    private static byte[] line(String... fields) {
        return (String.join("\t", fields) + "\n").getBytes(StandardCharsets.UTF_8);
    }

    /** Never within one of COPY's escapes. */
    private static String cut(String field) {
        return field.length() <= LONGEST_TEXT
                ? field
                : field.substring(0, LONGEST_TEXT).replaceFirst("\\\\+$", "") + "...";
    }

    private static String escaped(String field, String escape) {
        StringBuilder ascii = new StringBuilder(field.length());
        for (int i = 0; i < field.length(); i++) {
            char c = field.charAt(i);
            if (c < 0x80) {
                ascii.append(c);
            } else {
                ascii.append(escape).append(HexFormat.of().toHexDigits(c));
            }
        }
        return ascii.toString();
    }
}
