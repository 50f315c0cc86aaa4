package dev.ambit.domain.directory;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Role;
import org.jspecify.annotations.Nullable;

/** A place in the organisation. One with no parent is the root of a tenant. */
@SuppressWarnings("InlineMeSuggester") // Its annotation would be a dependency of this module.
public record Scope(
        ScopeId id,
        String type,
        String name,
        @Nullable ScopeId parent,
        Attributes attributes,
        Source source,
        Admission admission) {

    /** The most levels that a tree of scopes may have. */
    public static final int MAX_DEPTH = 256;
    /** The type of a provider's scopes, and so of one that has a grant before it is synced. */
    public static final String PROVIDED_TYPE = "unit";

    public Scope {
        Text.id("type", type);
        if (type.equals(Role.GLOBAL)) {
            throw new InvalidInput("type", "'global' stands for no scope and cannot be a scope's type");
        }
        Text.prose("name", name);
    }

    public Scope(ScopeId id, String type, String name, @Nullable ScopeId parent, Attributes attributes, Source source) {
        this(id, type, name, parent, attributes, source, Admission.NONE);
    }

    /** @deprecated give a {@link Source} */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // This module has no Error Prone annotations.
    public Scope(ScopeId id, String type, String name, @Nullable ScopeId parent, Attributes attributes, Origin origin) {
        this(id, type, name, parent, attributes, origin.source());
    }

    public Scope with(Admission other) {
        return new Scope(id, type, name, parent, attributes, source, other);
    }

    /** @deprecated use {@link #source} */
    @Deprecated
    public Origin origin() {
        return Origin.of(source);
    }
}
