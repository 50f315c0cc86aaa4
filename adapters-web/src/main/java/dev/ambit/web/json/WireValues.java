package dev.ambit.web.json;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Timestamps;
import dev.ambit.domain.policy.RoleName;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How the domain's small values are written on the wire, for the MapStruct mappers. */
public final class WireValues {

    private WireValues() {}

    public static @Nullable String text(@Nullable ScopeId id) {
        return ScopeId.valueOf(id);
    }

    public static String text(SubjectId id) {
        return id.value();
    }

    public static String text(RoleName name) {
        return name.value();
    }

    public static String text(Source source) {
        return source.name();
    }

    public static String text(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public static Map<String, Object> object(Attributes attributes) {
        return attributes.asMap();
    }

    /** The constant that the text names, or {@link InvalidInput} listing the valid ones. */
    public static <E extends Enum<E>> E choice(String field, @Nullable String text, E otherwise) {
        E[] constants = otherwise.getDeclaringClass().getEnumConstants();
        return text == null
                ? otherwise
                : Arrays.stream(constants)
                        .filter(constant -> text(constant).equals(text))
                        .findFirst()
                        .orElseThrow(() -> new InvalidInput(
                                field,
                                "must be one of "
                                        + Arrays.stream(constants)
                                                .map(WireValues::text)
                                                .collect(Collectors.joining(", "))));
    }

    public static @Nullable Instant instant(String field, @Nullable String text) {
        return text == null ? null : Timestamps.parse(field, text);
    }
}
