package dev.ambit.persistence.text;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One row of a {@link Sheet}. An empty cell, and a column that the sheet lacks, read as empty. A cell that cannot be
 * read throws {@link UnreadableText} with the line and the column.
 */
public final class Row {
    private final Sheet sheet;
    private final int line;
    private final List<String> cells;

    Row(Sheet sheet, int line, List<String> cells) {
        this.sheet = sheet;
        this.line = line;
        this.cells = cells;
    }

    /** The line of the file on which the row starts, counted from 1. */
    public int line() {
        return line;
    }

    public Optional<String> text(String column) {
        int position = sheet.position(column);
        return position < 0 || position >= cells.size() || cells.get(position).isEmpty()
                ? Optional.empty()
                : Optional.of(cells.get(position));
    }

    /** Whether the row has a cell in this column, even an empty one. A row that was cut short has none. */
    public boolean reaches(String column) {
        return sheet.has(column) && sheet.position(column) < cells.size();
    }

    public String required(String column) {
        return text(column).orElseThrow(() -> mistake(column, "a value is required"));
    }

    public Optional<Instant> instant(String column) {
        return read(column, Instants::parse);
    }

    public Optional<Boolean> bool(String column) {
        return read(column, Booleans::parse);
    }

    /** A form such as 1,234 is read as the other numbers of its column are written, and refused if they do not tell. */
    public Optional<BigDecimal> decimal(String column) {
        return read(
                column,
                cell -> Decimals.parse(
                        cell, sheet.isCommaSeparated(), () -> sheet.decimalMarks(sheet.position(column))));
    }

    /** For the caller's own checks, so that they name the place in the same way. */
    public UnreadableText mistake(String column, String problem) {
        String label = sheet.has(column) ? sheet.label(sheet.position(column)) : column;
        return new UnreadableText(line, "column " + UnreadableText.quote(label) + ": " + problem);
    }

    List<String> cells() {
        return cells;
    }

    private <T> Optional<T> read(String column, Function<String, T> reader) {
        try {
            return text(column).map(reader);
        } catch (UnreadableText e) {
            throw mistake(column, e.problem());
        }
    }
}
