package dev.ambit.domain.decision;

import dev.ambit.domain.directory.Origin;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.policy.RoleName;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An active grant as answers show it.
 *
 * @param grantId null for one that is not stored
 * @param via for a grant to holders, the scopes of the grants that lead to it, from the subject's own onwards; else null
 */
@SuppressWarnings("InlineMeSuggester") // Its annotation would be a dependency of this module.
public record HeldRole(
        @Nullable UUID grantId,
        RoleName role,
        @Nullable ScopeId scope,
        Source source,
        @Nullable Instant expiresAt,
        @Nullable List<ScopeId> via) {

    /** @deprecated give a {@link Source} */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // This module has no Error Prone annotations.
    public HeldRole(
            @Nullable UUID grantId,
            RoleName role,
            @Nullable ScopeId scope,
            Origin origin,
            @Nullable Instant expiresAt) {
        this(grantId, role, scope, origin.source(), expiresAt, null);
    }

    /** @deprecated use {@link #source} */
    @Deprecated
    public Origin origin() {
        return Origin.of(source);
    }

    @Override
    public String toString() {
        return role
                + (scope == null ? " (global)" : " at " + scope)
                + (via == null ? "" : via.isEmpty() ? ", given to holders" : ", through " + via.get(via.size() - 1));
    }
}
