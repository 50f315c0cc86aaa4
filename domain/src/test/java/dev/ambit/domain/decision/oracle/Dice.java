package dev.ambit.domain.decision.oracle;

import dev.ambit.domain.condition.AttributeType;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws values from pools so small that they often meet, and full of what SQL or JSON could get wrong. */
final class Dice {
    private static final String UUID_STEM = "0000000a-0000-4000-8000-00000000000";
    private static final List<String> WORDS =
            List.of("", "a", "A", "ab", "a%", "_b", "it's", "a\\b\"", "{a,b}", "NULL", "é ?$1", "1", "4");
    private static final List<Long> INTS =
            List.of(-1L, 0L, 1L, 2L, 9007199254740992L, 9007199254740993L, Long.MIN_VALUE);
    private static final List<Double> DOUBLES = List.of(-0.0, 0.0, 0.1, 1.0, 1.5, 9007199254740992.0, 1e300);
    private static final List<Duration> OFFSETS =
            List.of(Duration.ofHours(-1), Duration.ZERO, Duration.ofNanos(1000), Duration.ofHours(1));

    private final Random random;
    final String idType;

    /** What a column of the id type can hold. */
    final List<String> ids;

    /** Ids that PostgreSQL would take for one of those, or choke on, if they were cast. */
    final List<String> lookalikes;

    Dice(long seed) {
        // Neighbouring seeds would otherwise start alike.
        random = new Random(new SplittableRandom(seed).nextLong());
        idType = oneOf(List.of("text", "uuid", "bigint"));
        ids = switch (idType) {
            case "uuid" -> IntStream.range(0, 8).mapToObj(i -> UUID_STEM + i).toList();
            case "bigint" -> List.of("184", "142", "1420", "0", "-4", "1", "9223372036854775807", "7");
            default -> List.of("184", "0184", "foo", "Foo", "a,b", "o'x\"", "a:b@c", "NULL");
        };
        lookalikes = switch (idType) {
            case "uuid" ->
                List.of(ids.get(0).toUpperCase(Locale.ROOT), ids.get(1).replace("-", ""), "x");
            case "bigint" -> List.of("0184", "-0", "+1", "9223372036854775808", "x");
            default -> List.of("184 ", "FOO");
        };
    }

    boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    <T> T oneOf(Collection<T> choices) {
        return List.copyOf(choices).get(random.nextInt(choices.size()));
    }

    <T> T perhaps(int chance, Supplier<T> value) {
        return percent(chance) ? value.get() : null;
    }

    <T> List<T> many(int least, int most, Supplier<T> value) {
        return Stream.generate(value).limit(between(least, most)).toList();
    }

    <T> List<T> someOf(int chance, Collection<T> choices) {
        return choices.stream().filter(choice -> percent(chance)).toList();
    }

    String anyId() {
        return oneOf(percent(80) ? ids : lookalikes);
    }

    Instant instant() {
        return World.NOW.plus(oneOf(OFFSETS));
    }

    Object value(AttributeType type) {
        return switch (type) {
            case STRING -> percent(50) ? anyId() : oneOf(WORDS);
            case INT -> oneOf(INTS);
            case DOUBLE -> oneOf(DOUBLES);
            case BOOL -> percent(50);
            case TIMESTAMP -> instant();
            case STRING_LIST -> many(0, 3, () -> value(AttributeType.STRING));
        };
    }

    /** Values for some of a variable's attributes. */
    Map<String, Object> attributes(String variable, int chance) {
        Map<String, Object> values = new TreeMap<>();
        World.ATTRIBUTES.get(variable).forEach((name, type) -> {
            if (percent(chance)) {
                values.put(name, value(type));
            }
        });
        return values;
    }
}
