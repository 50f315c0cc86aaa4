package dev.ambit.persistence.text;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** CSV records as trimmed cells, each with the line on which it starts. All in memory, so there is nothing to close. */
final class Records {
    private static final int MAX_RECORD_LENGTH = 1_000_000;

    /** {@code unreadable} says what is wrong with the cells at some positions, which matters unless they are ignored. */
    record Line(int number, List<String> cells, Map<Integer, String> unreadable) {
        Line(int number, List<String> cells) {
            this(number, cells, Map.of());
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }
    }

    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private final int firstLine;
    private int line;
    private int recordLength;

    Records(Reader text, char separator, int firstLine) throws IOException {
        this.firstLine = firstLine;
        this.parser = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get()
                .parse(new Bounded(text));
        this.records = parser.iterator();
    }

    Optional<Line> next() {
        line = firstLine + (int) parser.getCurrentLineNumber();
        recordLength = 0;
        try {
            if (!records.hasNext()) {
                return Optional.empty();
            }
            List<String> cells = new ArrayList<>();
            records.next().forEach(cell -> cells.add(trim(cell)));
            return Optional.of(new Line(line, cells));
        } catch (UncheckedIOException e) {
            throw new UnreadableText(
                    line,
                    "a quote in this row is not closed, or text follows it;"
                            + " inside a quoted cell, write a quote twice (\"\")");
        }
    }

    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
    }

    /** Keeps an unclosed quote from drawing the rest of a large file into one cell. */
    private final class Bounded extends FilterReader {
        Bounded(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            if (recordLength > MAX_RECORD_LENGTH) {
                throw new UnreadableText(line, "the row is longer than a million characters; is a quote not closed?");
            }
            int count = super.read(buffer, offset, length);
            recordLength += Math.max(count, 0);
            return count;
        }
    }
}
