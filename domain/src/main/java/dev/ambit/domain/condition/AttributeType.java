package dev.ambit.domain.condition;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.input.Timestamps;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The type of an attribute, and the Java value that stands for it in a condition. */
public enum AttributeType {
    /** A {@link String}. */
    STRING("string"),
    /** A {@link Long}. */
    INT("int"),
    /** A {@link Double}. */
    DOUBLE("double"),
    /** A {@link Boolean}. */
    BOOL("bool"),
    /** An {@link Instant}, to the microsecond. */
    TIMESTAMP("timestamp"),
    /** A {@link List} of strings. */
    STRING_LIST("list<string>");

    /** From here on a double stands for several whole numbers, so which one was written is lost. */
    private static final double INEXACT = 0x1p53;

    private final String spelling;

    AttributeType(String spelling) {
        this.spelling = spelling;
    }

    /** The type as a policy file writes it. */
    public String spelling() {
        return spelling;
    }

    public static Optional<AttributeType> spelled(String spelling) {
        return Arrays.stream(values()).filter(t -> t.spelling.equals(spelling)).findFirst();
    }

    /** Turns a value as JSON or YAML gives it into this type's value, or throws {@link InvalidInput}. */
    public Object read(String field, Object raw) {
        Object value = switch (this) {
            case STRING -> raw instanceof String text ? Text.storable(field, text) : null;
            case INT -> integer(raw);
            case DOUBLE ->
                raw instanceof Number n && Double.isFinite(n.doubleValue()) ? (Object) n.doubleValue() : null;
            case BOOL -> raw instanceof Boolean ? raw : null;
            case TIMESTAMP -> timestamp(field, raw);
            case STRING_LIST -> strings(field, raw);
        };
        if (value == null) {
            throw new InvalidInput(field, "must be of type " + spelling + ", not " + describe(raw));
        }
        return value;
    }

    /** Whether the value is of this type as it stands. 2.0 can be read as an int, but is a double. */
    public boolean accepts(Object raw) {
        if (this == INT && raw instanceof Double) {
            return false;
        }
        try {
            read("", raw);
            return true;
        } catch (InvalidInput e) {
            return false;
        }
    }

    private static @Nullable Object integer(Object raw) {
        boolean fits = raw instanceof Long
                || raw instanceof Integer
                || (raw instanceof BigInteger big && big.bitLength() < Long.SIZE)
                || (raw instanceof Double number && Math.abs(number) < INEXACT && number == Math.rint(number));
        return fits ? (Object) ((Number) raw).longValue() : null;
    }

    private static @Nullable Object timestamp(String field, Object raw) {
        if (raw instanceof Instant instant) {
            return Timestamps.toMicros(instant);
        }
        return raw instanceof String text ? Timestamps.parse(field, text) : null;
    }

    private static @Nullable Object strings(String field, Object raw) {
        if (!(raw instanceof List<?> list)) {
            return null;
        }
        for (Object element : list) {
            if (!(element instanceof String text)) {
                return null;
            }
            Text.storable(field, text);
        }
        return List.copyOf(list);
    }

    private static String describe(Object raw) {
        if (raw instanceof String text) {
            return "the string " + Text.quote(text);
        }
        if (raw instanceof List<?> list) {
            return list.stream().allMatch(String.class::isInstance) ? "a list" : "a list with a non-string in it";
        }
        return raw instanceof Map ? "an object" : (raw instanceof Number ? "the number " : "") + raw;
    }
}
