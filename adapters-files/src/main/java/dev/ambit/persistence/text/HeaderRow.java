package dev.ambit.persistence.text;

import java.io.IOException;
import java.io.StringReader;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a sheet's header row starts, and the separator under which it reads as one. */
record HeaderRow(int offset, char separator, Records.Line row, long recognised) {
    private static final int SEARCHED_CHARACTERS = 256 * 1024;
    private static final int SEARCHED_LINES = 100;
    private static final Pattern LINE = Pattern.compile("([^\r\n]*+)(?:\r\n?|\n|\\z)");
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\\p{L}\\p{N}\\p{Cs}])\"?[,;\t ]*");

    /**
     * The first row with a known name wins, so that no row of data is ever taken for a title. Only a name that stands
     * alone, as in the title "Role", gives way to a later row of several cells.
     */
    static HeaderRow find(TextFile file, Set<String> names) throws IOException {
        String head = file.head(SEARCHED_CHARACTERS);
        String separators = ",;\t|";
        Optional<HeaderRow> lone = Optional.empty();
        Matcher lines = LINE.matcher(head);
        for (int line = 1; line <= SEARCHED_LINES && lines.find(); line++) {
            Matcher declaration = DECLARATION.matcher(lines.group(1));
            if (lone.isEmpty() && declaration.matches()) {
                separators = declaration.group(1);
                continue;
            }
            Optional<HeaderRow> found = bestReading(head, lines.start(), line, separators, names);
            if (found.isPresent() && found.get().row().filled() > 1) {
                return found.get();
            }
            lone = lone.isPresent() ? lone : found;
        }
        if (Records.trim(head).isEmpty()) {
            throw new UnreadableText(0, "the file is empty; it needs a header row");
        }
        return lone.orElseThrow(() -> new UnreadableText(
                1,
                "no header row: none of the first " + SEARCHED_LINES + " lines has a column named "
                        + String.join(" or ", names.stream().sorted().toList())
                        + " (between commas, semicolons, tabs or pipes, and with its quotes closed)"));
    }

    private static Optional<HeaderRow> bestReading(
            String head, int offset, int line, String separators, Set<String> names) throws IOException {
        Comparator<HeaderRow> better = Comparator.comparingLong(HeaderRow::recognised)
                .thenComparingInt(header -> header.row().cells().size());
        Optional<HeaderRow> best = Optional.empty();
        for (int i = 0; i < separators.length(); i++) {
            Records.Line row = firstRecord(head, offset, separators.charAt(i), line);
            long recognised = row.cells().stream()
                    .map(Sheet::normalise)
                    .filter(names::contains)
                    .count();
            HeaderRow reading = new HeaderRow(offset, separators.charAt(i), row, recognised);
            if (recognised > 0 && (best.isEmpty() || better.compare(reading, best.get()) > 0)) {
                best = Optional.of(reading);
            }
        }
        return best;
    }

    private static Records.Line firstRecord(String head, int offset, char separator, int line) throws IOException {
        Records.Line none = new Records.Line(line, List.of());
        try {
            return new Records(new StringReader(head.substring(offset)), separator, line)
                    .next()
                    .orElse(none);
        } catch (UnreadableText titleOrWrongSeparator) {
            return none;
        }
    }
}
