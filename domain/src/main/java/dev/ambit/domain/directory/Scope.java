package dev.ambit.domain.directory;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Role;
import org.jspecify.annotations.Nullable;

/** A place in the organisation. One with no parent is the root of a tenant. */
public record Scope(
        ScopeId id, String type, String name, @Nullable ScopeId parent, Attributes attributes, Origin origin) {

    /** The most levels that a tree of scopes may have. */
    public static final int MAX_DEPTH = 256;

    public Scope {
        Text.id("type", type);
        if (type.equals(Role.GLOBAL)) {
            throw new InvalidInput("type", "'global' stands for no scope and cannot be a scope's type");
        }
        Text.prose("name", name);
    }
}
