package dev.ambit.persistence.audit;

import dev.ambit.application.audit.AuditRecord;
import dev.ambit.persistence.database.StoredJson;
import java.nio.charset.StandardCharsets;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** An audit record as one line of COPY's text format, in the order of the table's columns, on which {@link AlteredLine} relies. */
final class CopyLine {
    private final StringBuilder line = new StringBuilder(512);

    private CopyLine() {}

    static byte[] of(AuditRecord record) {
        CopyLine out = new CopyLine();
        out.field(record.at().truncatedTo(ChronoUnit.MICROS));
        out.field(record.id());
        out.field(record.kind());
        out.field(record.action());
        out.field(record.requestId());
        out.field(record.caller());
        out.field(record.subject());
        out.field(record.permission());
        out.field(record.resourceType());
        out.field(record.resourceId());
        out.field(array(record.scopes()));
        out.field(record.decision());
        out.field(record.reason());
        out.field(record.policyVersion());
        out.field(StoredJson.write(record.details()));
        out.line.setCharAt(out.line.length() - 1, '\n');
        return out.line.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static String array(List<String> items) {
        StringJoiner array = new StringJoiner(",", "{", "}");
        for (String item : items) {
            array.add('"' + item.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
        }
        return array.toString();
    }

    private void field(@Nullable Object value) {
        if (value == null) {
            line.append("\\N\t");
            return;
        }
        String text = value.toString();
        int plainFrom = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\\' || c <= '\r') {
                line.append(text, plainFrom, i).append(escaped(c));
                plainFrom = i + 1;
            }
        }
        (plainFrom == 0 ? line.append(text) : line.append(text, plainFrom, text.length())).append('\t');
    }

    /** PostgreSQL cannot store NUL. */
    private static String escaped(char c) {
        return switch (c) {
            case '\\' -> "\\\\";
            case '\t' -> "\\t";
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case 0 -> "\uFFFD";
            default -> String.valueOf(c);
        };
    }
}
