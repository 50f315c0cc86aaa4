package dev.ambit.domain.condition;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Named values as JSON gives them. A name that maps to null is given, but unknown. */
public final class Attributes {
    public static final Attributes NONE = new Attributes(Map.of());

    private static final int MAX_DEPTH = 16;

    private final Map<String, @Nullable Object> values;

    private Attributes(Map<String, @Nullable Object> values) {
        this.values = values;
    }

    /** Copies the values, with each kind of number in one Java type so that equal documents are equal here. */
    public static Attributes of(@Nullable Map<String, ?> values) {
        if (values == null || values.isEmpty()) {
            return NONE;
        }
        Map<String, @Nullable Object> copy = new LinkedHashMap<>();
        values.forEach((name, value) -> copy.put(Text.id("attributes", name), plain("attributes." + name, value, 0)));
        return new Attributes(copy);
    }

    /** The declared ones among a request's properties, each as its type's value; the others are ignored. */
    public static Attributes declared(String field, @Nullable Map<String, ?> given, Map<String, AttributeType> types) {
        if (given == null || given.isEmpty()) {
            return NONE;
        }
        Map<String, @Nullable Object> typed = new LinkedHashMap<>();
        try {
            given.forEach((name, value) -> {
                AttributeType type = types.get(name);
                if (type != null) {
                    typed.put(name, value == null ? null : type.read(name, value));
                }
            });
        } catch (InvalidInput e) {
            throw e.under(field);
        }
        return new Attributes(typed);
    }

    public Attributes with(String name, @Nullable Object value) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>(values);
        copy.put(name, value);
        return new Attributes(copy);
    }

    public boolean gives(String name) {
        return values.containsKey(name);
    }

    public @Nullable Object get(String name) {
        return values.get(name);
    }

    public boolean isEmpty() {
        return values.isEmpty();
    }

    public Map<String, @Nullable Object> asMap() {
        return Collections.unmodifiableMap(values);
    }

    private static @Nullable Object plain(String field, @Nullable Object value, int depth) {
        if (depth > MAX_DEPTH) {
            throw new InvalidInput(field, "is nested deeper than the limit of " + MAX_DEPTH);
        }
        if (value instanceof String text) {
            return Text.storable(field, text);
        }
        if (value instanceof Number number) {
            return (AttributeType.INT.accepts(number) ? AttributeType.INT : AttributeType.DOUBLE).read(field, number);
        }
        if (value instanceof List<?> list) {
            return list.stream().map(item -> plain(field, item, depth + 1)).toList();
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((key, item) -> copy.put(Text.storable(field, key.toString()), plain(field, item, depth + 1)));
            return Collections.unmodifiableMap(copy);
        }
        return value instanceof Instant ? value.toString() : value;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Attributes that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
