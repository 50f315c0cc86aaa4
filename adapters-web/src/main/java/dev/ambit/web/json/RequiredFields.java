package dev.ambit.web.json;

import dev.ambit.domain.input.InvalidInput;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds a DTO to its own declaration: only a {@code @Nullable} component may be missing or null. */
public final class RequiredFields {

    private record Field(String name, Method accessor, boolean required, boolean holdsAnyJson) {}

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> dto) {
            return Arrays.stream(dto.getRecordComponents())
                    .map(component -> {
                        Method accessor = component.getAccessor();
                        accessor.setAccessible(true);
                        boolean anyJson =
                                component.getGenericType().getTypeName().endsWith("java.lang.Object>");
                        return new Field(Json.fieldName(component.getName()), accessor, isRequired(component), anyJson);
                    })
                    .toList();
        }
    };

    private RequiredFields() {}

    public static boolean isRequired(RecordComponent component) {
        return !component.getAnnotatedType().isAnnotationPresent(Nullable.class);
    }

    static <T> T checked(@Nullable T dto) {
        if (dto == null) {
            throw notAnObject();
        }
        check(dto);
        return dto;
    }

    static InvalidInput notAnObject() {
        return new InvalidInput("", "Expected exactly one JSON object");
    }

    private static void check(Object value) {
        if (value instanceof List<?> list) {
            list.forEach(item -> check("", item, true));
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> check(key.toString(), item, true));
        } else if (value instanceof Record) {
            for (Field field : FIELDS.get(value.getClass())) {
                Object part = valueOf(field, value);
                if (part == null || !field.holdsAnyJson()) {
                    check(field.name(), part, field.required());
                }
            }
        }
    }

    private static void check(String name, @Nullable Object value, boolean required) {
        if (value == null && required) {
            throw new InvalidInput(name, name.isEmpty() ? "must not contain null" : "is required");
        }
        try {
            if (value != null) {
                check(value);
            }
        } catch (InvalidInput e) {
            throw name.isEmpty() ? e : e.under(name);
        }
    }

    private static @Nullable Object valueOf(Field field, Object dto) {
        try {
            return field.accessor().invoke(dto);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
