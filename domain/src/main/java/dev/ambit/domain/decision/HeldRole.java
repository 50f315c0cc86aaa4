package dev.ambit.domain.decision;

import dev.ambit.domain.directory.Origin;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.RoleName;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An active grant as answers show it.
 *
 * @param grantId null for one that is not stored
 */
public record HeldRole(
        @Nullable UUID grantId,
        RoleName role,
        @Nullable ScopeId scope,
        Origin origin,
        @Nullable Instant expiresAt) {

    @Override
    public String toString() {
        return role + (scope == null ? " (global)" : " at " + scope);
    }
}
