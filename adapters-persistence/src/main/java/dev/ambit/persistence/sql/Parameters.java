package dev.ambit.persistence.sql;

import dev.ambit.domain.input.Timestamps;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The values of one predicate, in forms that survive JSON and every driver: an array holds only strings, and an
 * integer that JavaScript would round is a string. The SQL casts each to its type.
 */
final class Parameters {
    private static final long LARGEST_EXACT_IN_JSON = (1L << 53) - 1;

    private final IntFunction<String> placeholder;
    private final List<Object> values = new ArrayList<>();

    /** The function writes the placeholder for a position, counted from 1. */
    Parameters(IntFunction<String> placeholder) {
        this.placeholder = placeholder;
    }

    /** Placeholders must appear in the SQL in the order in which they were made, and once each. */
    String add(Object value, SqlType type) {
        return value instanceof List<?> list ? addArray(list, SqlType.TEXT) : type.cast(next(plain(value)));
    }

    String addArray(List<?> elements, SqlType elementType) {
        return elementType.castArray(
                next(elements.stream().map(item -> plain(item).toString()).toList()));
    }

    List<Object> values() {
        return List.copyOf(values);
    }

    private String next(Object value) {
        values.add(value);
        return placeholder.apply(values.size());
    }

    private static Object plain(Object value) {
        if (value instanceof Instant instant) {
            // Only now plus a long duration leaves the years that an attribute can have.
            return instant.isBefore(Timestamps.EARLIEST)
                    ? "-infinity"
                    : instant.isAfter(Timestamps.LATEST) ? "infinity" : instant.toString();
        }
        return value instanceof Long n && (n > LARGEST_EXACT_IN_JSON || n < -LARGEST_EXACT_IN_JSON)
                ? n.toString()
                : value;
    }
}
