package dev.ambit.persistence.text;

import dev.ambit.domain.api.Internal;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An .xlsx file, whose sheets read like CSV files. It is all in memory, so there is nothing to close. */
@Internal
public final class Workbook {
    private static final int SEARCHED_ROWS = 100;

    private final WorkbookSurvey survey;
    private final long mostCharacters;

    /** A visible sheet that has a header. */
    public static final class Tab {
        private final String name;
        private final Function<Collection<String>, Sheet> reader;

        private Tab(String name, Function<Collection<String>, Sheet> reader) {
            this.name = name;
            this.reader = reader;
        }

        public String name() {
            return name;
        }

        public Sheet read(Collection<String> ignoredColumns) {
            return reader.apply(ignoredColumns);
        }
    }

    private long characters;

    private Workbook(WorkbookSurvey survey, long mostCharacters) {
        this.survey = survey;
        this.mostCharacters = mostCharacters;
    }

    /** Whether it starts as a workbook of any age does, and so is no text. */
    public static boolean isOne(byte[] content) {
        return content.length >= 8
                && (ReadableWorkbook.isOOXMLZipHeader(content) || ReadableWorkbook.isOLE2Header(content));
    }

    /**
     * The visible sheets that have a row with any of the names. Others, such as a sheet of notes, are passed over.
     *
     * @param mostBytes how large the file may be once it is unpacked
     * @throws UnreadableText if there is none, or the file is damaged or too large
     */
    public static List<Tab> tabs(byte[] content, int mostBytes, Collection<String> headerNames) {
        if (ReadableWorkbook.isOLE2Header(content)) {
            throw new UnreadableText(
                    0,
                    "this is an old Excel file (.xls), or a workbook that is encrypted with a password;"
                            + " save it as .xlsx with no password, or as CSV");
        }
        Workbook workbook = new Workbook(WorkbookSurvey.of(content, mostBytes), mostBytes);
        Set<String> names = headerNames.stream().map(Sheet::normalise).collect(Collectors.toSet());
        List<Tab> tabs = undamaged(() -> new ReadableWorkbook(
                        new ByteArrayInputStream(content), new ReadingOptions(workbook.survey.hasStyles(), false)))
                .getSheets()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .flatMap(sheet -> workbook.tab(sheet, names).stream())
                .toList();
        if (tabs.isEmpty()) {
            throw new UnreadableText(
                    0,
                    "no header row: no visible sheet has, in its first " + SEARCHED_ROWS + " rows, a column named "
                            + String.join(" or ", names.stream().sorted().toList()));
        }
        return tabs;
    }

    private Optional<Tab> tab(org.dhatim.fastexcel.reader.Sheet sheet, Set<String> names) {
        WorkbookSurvey.Part part = survey.take(sheet.getId());
        return header(lines(sheet, part, 0, 0), names)
                .map(header -> new Tab(sheet.getName().replaceAll("\\p{Cc}", " "), ignored -> {
                    if (part.lastMergedRow > header.number()) {
                        // All but the first would read as empty, and an empty scope is global.
                        throw new UnreadableText(
                                part.lastMergedRow,
                                "the cells " + part.lastMerged + " are merged; unmerge them and fill in each");
                    }
                    return new Sheet(
                            () -> lines(
                                    sheet, part, header.number(), header.cells().size()),
                            new HeaderRow(0, ',', header, 1),
                            ignored);
                }));
    }

    /** As in a CSV file, a name that stands alone gives way to a later row of several cells. */
    private static Optional<Records.Line> header(Sheet.Lines lines, Set<String> names) {
        List<Records.Line> found = Stream.generate(lines::next)
                .limit(SEARCHED_ROWS)
                .flatMap(Optional::stream)
                .filter(line -> line.cells().stream().map(Sheet::normalise).anyMatch(names::contains))
                .toList();
        return found.stream()
                .filter(line -> line.filled() > 1)
                .findFirst()
                .or(() -> found.stream().findFirst());
    }

    /** A workbook leaves out empty cells, so each row is filled up to the width of the header. */
    private Sheet.Lines lines(org.dhatim.fastexcel.reader.Sheet sheet, WorkbookSurvey.Part part, int from, int width) {
        Iterator<org.dhatim.fastexcel.reader.Row> rows =
                undamaged(() -> sheet.openStream().iterator());
        AtomicInteger last = new AtomicInteger();
        return () -> undamaged(() -> {
            while (rows.hasNext()) {
                org.dhatim.fastexcel.reader.Row row = rows.next();
                int number = last.updateAndGet(before -> Math.max(before + 1, row.getRowNum()));
                if (number >= from) {
                    return Optional.of(line(number, row, part, width));
                }
            }
            return Optional.empty();
        });
    }

    private Records.Line line(int number, Iterable<@Nullable Cell> row, WorkbookSurvey.Part part, int width) {
        List<String> cells = new ArrayList<>(Collections.nCopies(width, ""));
        Map<Integer, String> unreadable = new TreeMap<>();
        for (Cell cell : row) {
            if (cell == null) {
                continue;
            }
            String text;
            try {
                text = WorkbookCells.text(cell, part.hasUncalculated);
            } catch (UnreadableText e) {
                unreadable.put(cell.getColumnIndex(), e.problem());
                text = "#";
            }
            // A shared string is stored once, and may be used by every cell.
            characters += text.length();
            if (characters > mostCharacters) {
                throw new UnreadableText(
                        number, "the cells hold more text than the limit of " + (mostCharacters >> 20) + " MB");
            }
            if (!text.isEmpty()) {
                while (cells.size() <= cell.getColumnIndex()) {
                    cells.add("");
                }
                cells.set(cell.getColumnIndex(), Records.trim(text));
            }
        }
        return new Records.Line(number, cells, unreadable);
    }

    /** The library reports what it cannot read by exceptions of many kinds. */
    private static <T> T undamaged(Callable<T> reading) {
        try {
            return reading.call();
        } catch (UnreadableText e) {
            throw e;
        } catch (Exception e) {
            throw WorkbookSurvey.damaged();
        }
    }
}
