package dev.ambit.files.policy;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.input.Timestamps;
import java.time.DateTimeException;
import java.time.ZoneId;

/** Finds at load the literals on which a function would fail in every decision, and so deny without saying why. */
final class LiteralArguments {
    private LiteralArguments() {}

    /** Throws {@link InvalidInput} if the text cannot be the function's last argument. */
    static void check(String function, String text) {
        switch (function) {
            case "timestamp" -> Timestamps.parse("", text);
            case "duration" -> Durations.parse(text);
            case "matches" -> regex(text);
            case IpRanges.FUNCTION -> IpRanges.range(text);
            default -> {
                if (function.startsWith("get")) {
                    zone(text);
                }
            }
        }
    }

    private static void regex(String text) {
        try {
            if (CostMeter.sizeOfRegex(text) > CostMeter.LARGEST_REGEX
                    || Pattern.compile(text).programSize() > CelFormula.LARGEST_PROGRAM) {
                throw new InvalidInput(
                        "",
                        "the regular expression is past the limit of " + CostMeter.LONGEST_REGEX
                                + " characters, or repeats too much; write + or * in place of {n,m}");
            }
        } catch (PatternSyntaxException e) {
            throw new InvalidInput("", Text.quote(text) + " is not a regular expression of RE2: " + e.getDescription());
        }
    }

    private static void zone(String text) {
        try {
            if (!text.matches("[+-]?[0-9]{1,2}:[0-9]{2}")) {
                ZoneId unused = ZoneId.of(text);
            }
        } catch (DateTimeException e) {
            throw new InvalidInput("", Text.quote(text) + " is not a time zone such as 'Europe/Zurich' or '+01:00'");
        }
    }
}
