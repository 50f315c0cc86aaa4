package dev.ambit.domain.condition;

import dev.ambit.domain.api.Internal;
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
    private static final int MAX_NAMES = 1000;

    /** Names and values in turn. There are few, and a hash map would be most of the memory that a check reads. */
    private final @Nullable Object[] entries;

    private Attributes(Map<String, @Nullable Object> values) {
        entries = new Object[2 * values.size()];
        int at = 0;
        for (Map.Entry<String, @Nullable Object> entry : values.entrySet()) {
            entries[at++] = entry.getKey();
            entries[at++] = entry.getValue();
        }
    }

    /** Copies the values, with each kind of number in one Java type so that equal documents are equal here. */
    public static Attributes of(@Nullable Map<String, ?> values) {
        if (values == null || values.isEmpty()) {
            return NONE;
        }
        if (values.size() > MAX_NAMES) {
            throw new InvalidInput("attributes", "are more than the limit of " + MAX_NAMES);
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
        Map<String, @Nullable Object> copy = new LinkedHashMap<>(asMap());
        copy.put(name, value);
        return new Attributes(copy);
    }

    /** With each declared value in the one spelling of its type; throws {@link InvalidInput} for one of another type. */
    @Internal
    public Attributes spelt(Map<String, AttributeType> types) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>(asMap());
        values.putAll(declared("attributes", values, types).asMap());
        return of(values);
    }

    public boolean gives(String name) {
        return indexOf(name) >= 0;
    }

    public @Nullable Object get(String name) {
        int at = indexOf(name);
        return at < 0 ? null : entries[at + 1];
    }

    public boolean isEmpty() {
        return entries.length == 0;
    }

    public Map<String, @Nullable Object> asMap() {
        if (isEmpty()) {
            return Collections.emptyMap();
        }
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (int at = 0; at < entries.length; at += 2) {
            values.put(String.valueOf(entries[at]), entries[at + 1]);
        }
        return Collections.unmodifiableMap(values);
    }

    private int indexOf(String name) {
        for (int at = 0; at < entries.length; at += 2) {
            if (name.equals(entries[at])) {
                return at;
            }
        }
        return -1;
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
        return other == this || (other instanceof Attributes that && asMap().equals(that.asMap()));
    }

    @Override
    public int hashCode() {
        return asMap().hashCode();
    }

    @Override
    public String toString() {
        return asMap().toString();
    }
}
