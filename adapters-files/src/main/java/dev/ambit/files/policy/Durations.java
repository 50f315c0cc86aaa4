package dev.ambit.files.policy;

import static java.util.Objects.requireNonNull;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the argument of CEL's {@code duration()}, such as {@code 1h30m}. */
final class Durations {
    private static final int MAX_YEARS = 1000;
    private static final Duration LONGEST = Duration.ofDays(365L * MAX_YEARS);
    private static final Pattern PART = Pattern.compile("(\\d{1,20}(?:\\.\\d{0,20})?|\\.\\d{1,20})(ns|us|ms|s|m|h)");
    private static final Map<String, Duration> UNITS = Map.of(
            "ns", Duration.ofNanos(1),
            "us", Duration.ofNanos(1000),
            "ms", Duration.ofMillis(1),
            "s", Duration.ofSeconds(1),
            "m", Duration.ofMinutes(1),
            "h", Duration.ofHours(1));

    private Durations() {}

    static Duration parse(String text) {
        if (text.equals("0")) {
            return Duration.ZERO;
        }
        BigDecimal nanos = BigDecimal.ZERO;
        Matcher part = PART.matcher(text);
        int at = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        do {
            if (!part.region(at, text.length()).lookingAt()) {
                throw new InvalidInput(
                        "",
                        Text.quote(text)
                                + " is not a duration such as '24h' or '1h30m'; the units are h, m, s, ms, us and ns");
            }
            long unit = requireNonNull(UNITS.get(part.group(2))).toNanos();
            nanos = nanos.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit)));
            at = part.end();
        } while (at < text.length());
        BigDecimal[] split = nanos.divideAndRemainder(BigDecimal.TEN.pow(9));
        long seconds = split[0].min(BigDecimal.valueOf(LONGEST.toSeconds() + 1)).longValue();
        Duration length = bounded(Duration.ofSeconds(seconds, split[1].longValue()));
        return text.startsWith("-") ? length.negated() : length;
    }

    /** The bound keeps a moved instant within what PostgreSQL and RFC 3339 can hold. */
    static Duration bounded(Duration duration) {
        if (duration.abs().compareTo(LONGEST) > 0) {
            throw new InvalidInput("", "the duration is longer than the limit of " + MAX_YEARS + " years");
        }
        return duration;
    }
}
