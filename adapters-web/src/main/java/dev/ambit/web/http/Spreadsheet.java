package dev.ambit.web.http;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** CSV downloads in which users' text stays text. */
public final class Spreadsheet {
    public static final String MEDIA_TYPE = "text/csv; charset=utf-8";

    // A spreadsheet set to another separator starts a new cell after a semicolon, a tab or a line break.
    private static final Pattern FORMULA = Pattern.compile(
            "(?<=^|[;\\t\\r\\n])(?=[ \"\\u00A0]{0,64}[=+\\-@\\uFF1D\\uFF0B\\uFF0D\\uFF20])|^(?=[\\t\\r\\n]|\\s{64})");

    private Spreadsheet() {}

    /** A number or a boolean is written as it is, null as an empty cell, and anything else as text. */
    public static <T> Reply download(
            String fileName, List<String> header, Stream<T> items, Function<T, List<?>> cells) {
        return Reply.download(fileName, MEDIA_TYPE, out -> {
            CSVPrinter csv = new CSVPrinter(
                    new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)), CSVFormat.RFC4180);
            csv.printRecord(header.stream().map(Spreadsheet::cell).toList());
            for (Iterator<T> rows = items.iterator(); rows.hasNext(); ) {
                csv.printRecord(
                        cells.apply(rows.next()).stream().map(Spreadsheet::cell).toList());
            }
            csv.flush();
        });
    }

    static String cell(@Nullable Object value) {
        if (value == null || value instanceof Number) {
            return value instanceof BigDecimal decimal ? decimal.toPlainString() : Objects.toString(value, "");
        }
        return FORMULA.matcher(value.toString()).replaceAll("'");
    }
}
