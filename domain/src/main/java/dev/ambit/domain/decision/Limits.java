package dev.ambit.domain.decision;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.Permission;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a token narrows its subject to. Null sets no limit; an empty set of permissions allows nothing. */
public record Limits(
        @Nullable Set<Permission> permissions, @Nullable ScopeId scope) {
    public static final Limits NONE = new Limits(null, null);

    public Limits {
        permissions = permissions == null ? null : Set.copyOf(permissions);
    }

    /** A pattern that matches nothing gives nothing, so a stale one can only narrow. */
    public static Limits of(@Nullable List<String> patterns, @Nullable ScopeId scope, Catalog catalog) {
        return new Limits(
                patterns == null
                        ? null
                        : patterns.stream()
                                .flatMap(p -> catalog.matching(p).stream())
                                .collect(Collectors.toSet()),
                scope);
    }

    public boolean narrows() {
        return permissions != null || scope != null;
    }

    @Internal
    public boolean admit(Permission permission) {
        return permissions == null || permissions.contains(permission);
    }
}
