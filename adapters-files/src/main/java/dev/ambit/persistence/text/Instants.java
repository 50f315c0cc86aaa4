package dev.ambit.persistence.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Instants in RFC 3339 and in the usual spellings of a date. No time means midnight, and no zone means UTC. */
public final class Instants {
    private static final int MAX_LENGTH = 80;
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern WITH_TIME = Pattern.compile(
            "(?<date>.+?)(?:t|,? )(?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?"
                    + " ?(?<half>am|pm)? ?(?:z|utc|gmt)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.])(\\d{1,2})\\2(\\d{1,2})");
    private static final Pattern COMPACT = Pattern.compile("((?:19|2\\d)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4})");
    private static final String WEEKDAY = "(?:\\p{L}+\\.?,? )?";
    private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th|er|\\.)?";
    private static final String MONTH = "(?<month>\\p{L}+)\\.?";
    private static final List<Pattern> NAMED_MONTH = List.of(
            Pattern.compile(WEEKDAY + DAY + "[-/ ]?" + MONTH + ",?[-/ ]?(?<year>\\d{4})"),
            Pattern.compile(WEEKDAY + MONTH + "[-/ ]" + DAY + ",?[-/ ](?<year>\\d{4})"));
    private static final Pattern SHORT_YEAR = Pattern.compile("\\d{1,2}[-/. ][\\p{L}\\d]+[-/. ]\\d\\d");
    private static final Pattern SERIAL = Pattern.compile("(\\d{5})(?:[.,]\\d+)?");
    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
    private static final Map<String, Month> MONTHS = monthNames();

    private Instants() {}

    /** Throws {@link UnreadableText} if the text is no date, or could be two. */
    public static Instant parse(String text) {
        if (text.length() > MAX_LENGTH) {
            throw notADate(text);
        }
        String plain = SPACES.matcher(Records.trim(text)).replaceAll(" ").toLowerCase(Locale.ROOT);
        try {
            Matcher timed = WITH_TIME.matcher(plain);
            if (!timed.matches()) {
                return date(plain, text).atStartOfDay().toInstant(ZoneOffset.UTC);
            }
            String offset = timed.group("offset");
            return date(timed.group("date"), text)
                    .atTime(time(timed))
                    .toInstant(offset == null ? ZoneOffset.UTC : ZoneOffset.of(offset));
        } catch (DateTimeException e) {
            throw UnreadableText.ofValue(text, "is a date or a time that does not exist");
        }
    }

    private static LocalDate date(String date, String text) {
        Matcher match = YEAR_FIRST.matcher(date);
        if (match.matches()) {
            return LocalDate.of(number(match, 1), number(match, 3), number(match, 4));
        }
        if (match.usePattern(COMPACT).matches()) {
            return LocalDate.of(number(match, 1), number(match, 2), number(match, 3));
        }
        if (match.usePattern(YEAR_LAST).matches()) {
            return yearLast(match, text);
        }
        for (Pattern named : NAMED_MONTH) {
            Month month = match.usePattern(named).matches() ? MONTHS.get(match.group("month")) : null;
            if (month != null) {
                return LocalDate.of(Integer.parseInt(match.group("year")), month, Integer.parseInt(match.group("day")));
            }
        }
        if (match.usePattern(SERIAL).matches()) {
            throw UnreadableText.ofValue(
                    text,
                    "looks like a spreadsheet's serial number for " + SERIAL_ZERO.plusDays(number(match, 1))
                            + "; format the column as a date (YYYY-MM-DD) and save again");
        }
        if (match.usePattern(SHORT_YEAR).matches()) {
            throw UnreadableText.ofValue(text, "has a year of two digits; write the date as YYYY-MM-DD");
        }
        throw notADate(text);
    }

    private static LocalDate yearLast(Matcher match, String text) {
        int first = number(match, 1);
        int second = number(match, 3);
        int year = number(match, 4);
        // Where dates are written with dots, the day comes first.
        if (first > 12 || first == second || match.group(2).equals(".")) {
            return LocalDate.of(year, second, first);
        }
        LocalDate monthFirst = LocalDate.of(year, first, second);
        if (second > 12) {
            return monthFirst;
        }
        throw UnreadableText.ofValue(
                text,
                "is ambiguous: it can mean " + spelled(LocalDate.of(year, second, first)) + " or " + spelled(monthFirst)
                        + "; write it as YYYY-MM-DD");
    }

    private static LocalTime time(Matcher timed) {
        int hour = Integer.parseInt(timed.group("hour"));
        String half = timed.group("half");
        if (half != null) {
            if (hour < 1 || hour > 12) {
                throw new DateTimeException("not an hour of a 12-hour clock");
            }
            hour = hour % 12 + (half.equals("pm") ? 12 : 0);
        }
        String second = timed.group("second");
        String fraction = timed.group("fraction");
        return LocalTime.of(
                hour,
                Integer.parseInt(timed.group("minute")),
                second == null ? 0 : Integer.parseInt(second),
                fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9)));
    }

    private static String spelled(LocalDate date) {
        return date + " (" + date.getDayOfMonth() + " " + date.getMonth().getDisplayName(TextStyle.FULL, Locale.ENGLISH)
                + ")";
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }

    private static UnreadableText notADate(String text) {
        return UnreadableText.ofValue(text, "is not a date; write it like 2026-04-25 or 2026-04-25T14:30:00Z");
    }

    private static Map<String, Month> monthNames() {
        Map<String, Month> names = new HashMap<>(Map.of("mrz", Month.MARCH, "mär", Month.MARCH));
        for (Locale language : List.of(Locale.ENGLISH, Locale.FRENCH, Locale.GERMAN)) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                    names.put(
                            month.getDisplayName(style, language)
                                    .replace(".", "")
                                    .toLowerCase(Locale.ROOT),
                            month);
                }
            }
        }
        return Map.copyOf(names);
    }
}
