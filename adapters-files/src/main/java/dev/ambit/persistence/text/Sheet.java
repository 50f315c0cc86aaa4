package dev.ambit.persistence.text;

import static dev.ambit.persistence.text.UnreadableText.quote;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A CSV file as a spreadsheet saves it. Rows are parsed as they are asked for, and can be read more than once. */
public final class Sheet {
    private static final Pattern WORD_BREAK = Pattern.compile("[\\s\\p{Z}\\p{Pd}]+");
    private static final Pattern NUMBER_WITH_COMMA = Pattern.compile("[-+]?[0-9.' ]+,[0-9]+");
    private static final Pattern TOTAL = Pattern.compile("(?i)(?:(?:grand |sub)?total|summe|gesamt) ?:?");
    private static final Pattern FIGURE = Pattern.compile("[-+0-9.,'’\\p{Zs}]*");
    private static final List<String> MARKDOWN_FENCE = List.of("```");

    /** A header cell: {@code name} is normalised (starts_at), {@code label} is as it was written (Starts At). */
    public record Column(String name, String label) {}

    /** Gives one line after another, from the header on. */
    interface Lines {
        Optional<Records.Line> next();
    }

    private final Supplier<Lines> source;
    private final HeaderRow header;
    private final List<String> labels;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private @Nullable Map<Integer, Set<Decimals.Mark>> decimalMarks;

    Sheet(Supplier<Lines> source, HeaderRow header, Collection<String> ignoredColumns) {
        Set<String> ignored = ignoredColumns.stream()
                .flatMap(names -> Stream.concat(Stream.of(names), Stream.of(names.split(",", -1))))
                .map(Sheet::withoutCommas)
                .collect(Collectors.toSet());
        this.source = source;
        this.header = header;
        this.labels = source.get().next().orElseThrow().cells();
        for (int i = 0; i < labels.size(); i++) {
            boolean wanted = !labels.get(i).isEmpty() && !ignored.contains(withoutCommas(labels.get(i)));
            Integer earlier = wanted ? positions.putIfAbsent(normalise(labels.get(i)), i) : null;
            if (earlier != null) {
                throw new UnreadableText(
                        headerLine(),
                        "the header has " + quote(labels.get(i)) + " twice, in columns " + (earlier + 1) + " and "
                                + (i + 1) + "; rename or remove one");
            }
        }
    }

    /**
     * Finds the header: the first row that has <em>any</em> of the names. Rows above it are titles.
     *
     * @throws UnreadableText if the file is not text, has no such row, or names a column twice
     */
    public static Sheet read(byte[] bytes, Collection<String> headerNames) {
        return read(TextFile.of(bytes), headerNames, List.of());
    }

    /** The same without the ignored columns. Each entry of those is a name, or several between commas. */
    public static Sheet read(TextFile file, Collection<String> headerNames, Collection<String> ignoredColumns) {
        try {
            HeaderRow header = HeaderRow.find(
                    file, headerNames.stream().map(Sheet::normalise).collect(Collectors.toSet()));
            return new Sheet(() -> records(file, header)::next, header, ignoredColumns);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Lower case, with an underscore for each run of spaces and hyphens. */
    public static String normalise(String label) {
        return WORD_BREAK.matcher(Records.trim(label)).replaceAll("_").toLowerCase(Locale.ROOT);
    }

    /** So that a label with a comma can be named in a list. */
    private static String withoutCommas(String label) {
        return normalise(label.replace(',', ' '));
    }

    /** The named columns, from left to right. */
    public List<Column> columns() {
        return positions.entrySet().stream()
                .map(column -> new Column(column.getKey(), labels.get(column.getValue())))
                .toList();
    }

    public boolean has(String column) {
        return position(column) >= 0;
    }

    public int headerLine() {
        return header.row().number();
    }

    /** The rows that are not empty. The stream throws {@link UnreadableText} when it reaches a broken one. */
    public Stream<Row> rows() {
        return lines().map(this::row);
    }

    /**
     * Reads every row it can, so that all mistakes are reported at once. {@code mistakes} gets each broken row and
     * each {@link UnreadableText} that {@code action} throws. A broken quote ends the reading: no later row is sure.
     */
    public void forEachRow(Consumer<Row> action, Consumer<UnreadableText> mistakes) {
        var lines = lines().iterator();
        while (true) {
            try {
                if (!lines.hasNext()) {
                    return;
                }
            } catch (UnreadableText e) {
                mistakes.accept(e);
                return;
            }
            try {
                action.accept(row(lines.next()));
            } catch (UnreadableText e) {
                mistakes.accept(e);
            }
        }
    }

    int position(String column) {
        Integer exact = positions.get(column);
        return exact != null ? exact : positions.getOrDefault(normalise(column), -1);
    }

    String label(int position) {
        return labels.get(position);
    }

    boolean isCommaSeparated() {
        return header.separator() == ',';
    }

    /** The decimal marks that a column's unambiguous numbers use. Costs one more pass over the file, once. */
    Set<Decimals.Mark> decimalMarks(int position) {
        if (decimalMarks == null) {
            Map<Integer, Set<Decimals.Mark>> marks = new HashMap<>();
            // Mistakes are dropped here because the pass that asked meets them too.
            forEachRow(row -> noteMarks(row.cells(), marks), mistake -> {});
            decimalMarks = marks;
        }
        return decimalMarks.getOrDefault(position, Set.of());
    }

    private static void noteMarks(List<String> cells, Map<Integer, Set<Decimals.Mark>> marks) {
        for (int i = 0; i < cells.size(); i++) {
            Optional<Decimals.Mark> mark = Decimals.markShownBy(cells.get(i));
            if (mark.isPresent()) {
                marks.computeIfAbsent(i, column -> EnumSet.noneOf(Decimals.Mark.class))
                        .add(mark.get());
            }
        }
    }

    private Stream<Records.Line> lines() {
        Lines records = source.get();
        records.next();
        return Stream.generate(records::next)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .filter(line -> line.filled() > 0 && !line.cells().equals(MARKDOWN_FENCE));
    }

    private Row row(Records.Line line) {
        List<String> cells = line.cells();
        if (labels.size() == 1 && cells.size() == 2 && isCommaSeparated()) {
            // A file of one column shows no separator, and a spreadsheet leaves its decimal commas unquoted.
            String joined = String.join(",", cells);
            cells = NUMBER_WITH_COMMA.matcher(joined).matches() ? List.of(joined) : cells;
        }
        line.unreadable().forEach((position, problem) -> {
            if (positions.containsValue(position)) {
                throw new UnreadableText(line.number(), "column " + quote(labels.get(position)) + ": " + problem);
            }
        });
        boolean repeatsHeader = line.filled() == header.row().filled();
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            if (cell.isEmpty()) {
                continue;
            }
            if (i >= labels.size() || labels.get(i).isEmpty()) {
                throw new UnreadableText(
                        line.number(),
                        "too many cells: " + quote(cell) + " is in column " + (i + 1) + ", which has no header;"
                                + " name the column, or put quotes around a value that holds the separator");
            }
            repeatsHeader = repeatsHeader && normalise(cell).equals(normalise(labels.get(i)));
        }
        if (repeatsHeader) {
            throw new UnreadableText(line.number(), "the header row is repeated here; remove it");
        }
        if (isTotal(cells)) {
            throw new UnreadableText(line.number(), "this looks like a row of totals, not of data; remove it");
        }
        return new Row(this, line.number(), Collections.unmodifiableList(cells));
    }

    /** Read as data, a row of totals would count every figure twice. */
    private static boolean isTotal(List<String> cells) {
        boolean labelled = false;
        for (String cell : cells) {
            if (TOTAL.matcher(cell).matches()) {
                labelled = true;
            } else if (!FIGURE.matcher(cell).matches()) {
                return false;
            }
        }
        return labelled;
    }

    private static Records records(TextFile file, HeaderRow header) {
        try {
            Reader text = file.open();
            if (text.skip(header.offset()) != header.offset()) {
                throw new IllegalStateException("The bytes changed while they were being read");
            }
            return new Records(text, header.separator(), header.row().number());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
