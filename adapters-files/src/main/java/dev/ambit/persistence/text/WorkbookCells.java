package dev.ambit.persistence.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;

/** The cells of a workbook as the text that a CSV file would have. A formula counts as the value saved with it. */
final class WorkbookCells {
    /** A spreadsheet keeps no more digits of a number. */
    private static final MathContext KEPT_DIGITS = new MathContext(15);

    private static final double FIRST_INEXACT = 1e15;
    private static final double LAST_DATE = 2_958_466;
    private static final Pattern ERROR = Pattern.compile("#(?:N/A|GETTING_DATA|[A-Z/0]+[!?])");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].|(?i:general)");
    private static final Pattern DATE_PART = Pattern.compile("(?i)[ymdhs]");
    private static final Pattern ZEROS = Pattern.compile("0{2,64}");

    private WorkbookCells() {}

    /** Throws {@link UnreadableText} for a cell that has no sure value, which must not pass for an empty one. */
    static String text(Cell cell, boolean sheetHasUncalculated) {
        Object value = cell.getValue();
        boolean formula = cell.getType() == CellType.FORMULA;
        if (value == null && formula && sheetHasUncalculated) {
            throw new UnreadableText(
                    0, "the formula was saved without its value; open the file in a spreadsheet and save it again");
        }
        if (cell.getType() == CellType.ERROR
                || (formula && ERROR.matcher(cell.getText()).matches())) {
            throw UnreadableText.ofValue(cell.getText(), "is an error, not a value");
        }
        if (value instanceof BigDecimal number) {
            return isDate(cell) ? date(cell, number.doubleValue()) : number(cell, number.doubleValue());
        }
        return ESCAPE.matcher(cell.getText())
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
    }

    /** With the zeros that a format such as 0000 shows, since they are part of an id. */
    private static String number(Cell cell, double value) {
        if (Math.abs(value) >= FIRST_INEXACT) {
            throw UnreadableText.ofValue(
                    cell.getRawValue(),
                    "has more than the 15 digits that a spreadsheet keeps of a number;"
                            + " format the column as text and enter it again");
        }
        String digits = BigDecimal.valueOf(value)
                .round(KEPT_DIGITS)
                .stripTrailingZeros()
                .toPlainString();
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        return ZEROS.matcher(format).matches() && value >= 0 && value == Math.rint(value)
                ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                : digits;
    }

    private static String date(Cell cell, double serial) {
        if (serial < 1 || serial >= LAST_DATE) {
            throw UnreadableText.ofValue(cell.getRawValue(), "is formatted as a date or a time, but names no day");
        }
        LocalDateTime time = cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toInstant(ZoneOffset.UTC).toString();
    }

    /** A date is a number with a date's format. The ids are those of ECMA-376, whose codes a file leaves out. */
    private static boolean isDate(Cell cell) {
        String format = cell.getDataFormatString();
        if (format != null) {
            return DATE_PART.matcher(LITERALS.matcher(format).replaceAll("")).find();
        }
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        return (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    }
}
