package dev.ambit.domain.decision;

/**
 * An active grant as answers show it.
 *
 * @param grantId null for one that is not stored
 */
public record HeldRole(
        @Nullable UUID grantId, RoleName role, @Nullable ScopeId scope, Origin origin, @Nullable Instant expiresAt) {

    @Override
    public String toString() {
        return role + (scope == null ? " (global)" : " at " + scope);
    }
}
