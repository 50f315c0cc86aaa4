package dev.ambit.domain.input;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads RFC 3339 timestamps the way PostgreSQL will: to the microsecond, and within its range of offsets. */
public final class Timestamps {
    private static final Pattern RFC_3339 = Pattern.compile(
            "\\d{4}-\\d\\d-\\d\\d[Tt]\\d\\d:\\d\\d:\\d\\d(\\.\\d{1,30})?([Zz]|[+-](0\\d|1[0-5]):\\d\\d)");
    public static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    public static final Instant LATEST = Instant.parse("9999-12-31T23:59:59.999999Z");

    private Timestamps() {}

    public static Instant parse(String field, String text) {
        Matcher parts = RFC_3339.matcher(text);
        if (parts.matches() && !text.startsWith("0000")) {
            try {
                String fraction = parts.group(1);
                Instant second = OffsetDateTime.parse(fraction == null ? text : text.replace(fraction, ""))
                        .toInstant();
                if (!second.isBefore(EARLIEST) && !second.isAfter(LATEST)) {
                    return fraction == null ? second : rounded(second.getEpochSecond(), Double.parseDouble(fraction));
                }
            } catch (DateTimeException e) {
                throw new InvalidInput(field, Text.quote(text) + " is not a date and time that exists");
            }
        }
        throw new InvalidInput(field, Text.quote(text) + " is not an RFC 3339 timestamp such as 2026-03-31T12:00:00Z");
    }

    /** Rounds as PostgreSQL does when it reads a fraction of a second. */
    public static Instant toMicros(Instant instant) {
        int nanos = instant.getNano();
        return nanos % 1000 == 0 ? instant : rounded(instant.getEpochSecond(), nanos / 1e9);
    }

    /** The latest time of .NET and others, which stands for "never", must not be rounded into the year 10000. */
    private static Instant rounded(long second, double fraction) {
        Instant instant = Instant.ofEpochSecond(second, (long) Math.rint(fraction * 1e6) * 1000);
        return second == LATEST.getEpochSecond() && instant.isAfter(LATEST) ? LATEST : instant;
    }
}
