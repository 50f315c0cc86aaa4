package dev.ambit.domain.directory;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import org.jspecify.annotations.Nullable;

/** The id of a scope. It has no {@code /} and is not {@code *}, since both have a meaning in a permission map. */
public record ScopeId(String value) {

    public ScopeId {
        Text.id("scope", value);
        if (value.equals("*") || value.indexOf('/') >= 0) {
            throw new InvalidInput(
                    "scope", Text.quote(value) + " cannot be a scope id, which has no '/' and is not '*'");
        }
    }

    public static @Nullable ScopeId orNull(@Nullable String value) {
        return value == null ? null : new ScopeId(value);
    }

    public static @Nullable String valueOf(@Nullable ScopeId id) {
        return id == null ? null : id.value;
    }

    @Override
    public String toString() {
        return value;
    }
}
