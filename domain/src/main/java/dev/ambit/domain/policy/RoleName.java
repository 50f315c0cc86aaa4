package dev.ambit.domain.policy;

import dev.ambit.domain.input.Text;

/** The name of a role of the policy, of a custom role, or of the built-in one. */
public record RoleName(String value) {

    public RoleName {
        Text.name("role", value);
    }

    public boolean isBuiltIn() {
        return value.startsWith(Text.RESERVED_PREFIX);
    }

    @Override
    public String toString() {
        return value;
    }
}
