package dev.ambit.application.input;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.input.Timestamps;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Typed reads from a JSON object whose shape no DTO fixes. Each failure names the field. */
public record JsonFields(String path, Map<?, ?> values) {

    public static JsonFields of(String path, @Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return new JsonFields(path, map);
        }
        throw new InvalidInput(path, "must be an object");
    }

    /** Refuses any other key, for objects in which a misspelt one would widen access. */
    public JsonFields only(String... known) {
        List<String> valid = List.of(known);
        for (Object key : values.keySet()) {
            if (!valid.contains(key.toString())) {
                throw new InvalidInput(
                        path, "has no field " + Text.quote(key.toString()) + Spelling.hint(key.toString(), valid));
            }
        }
        return this;
    }

    public String pathOf(String name) {
        return path + "." + name;
    }

    public @Nullable String text(String name) {
        Object value = values.get(name);
        return value == null ? null : (String) AttributeType.STRING.read(pathOf(name), value);
    }

    public String requiredText(String name) {
        String text = text(name);
        if (text == null) {
            throw new InvalidInput(pathOf(name), "is required");
        }
        return text;
    }

    public @Nullable Instant instant(String name) {
        String text = text(name);
        return text == null ? null : Timestamps.parse(pathOf(name), text);
    }

    public @Nullable List<String> texts(String name) {
        Object value = values.get(name);
        return value == null
                ? null
                : ((List<?>) AttributeType.STRING_LIST.read(pathOf(name), value))
                        .stream().map(String.class::cast).toList();
    }

    public @Nullable JsonFields object(String name) {
        Object value = values.get(name);
        return value == null ? null : of(pathOf(name), value);
    }

    public List<JsonFields> objects(String name) {
        Object value = values.get(name);
        if (value == null) {
            return List.of();
        }
        if (!(value instanceof List<?> list)) {
            throw new InvalidInput(pathOf(name), "must be a list");
        }
        List<JsonFields> objects = new ArrayList<>();
        for (Object item : list) {
            objects.add(of(pathOf(name) + "[" + objects.size() + "]", item));
        }
        return objects;
    }

    /** Runs a constructor whose complaints name fields of this object. */
    public <T> T make(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (InvalidInput e) {
            throw e.field().startsWith(path) ? e : e.under(path);
        }
    }
}
