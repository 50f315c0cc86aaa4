package dev.ambit.application.state;

/**
 * An API token. Its secret is never kept, only the hash.
 *
 * @param permissions patterns that it is narrowed to; null for no limit
 * @param parent the token with which its owner made it, and with which it is revoked
 */
public record Token(
        UUID id,
        String hash,
        SubjectId subject,
        String name,
        @Nullable List<String> permissions,
        @Nullable ScopeId scope,
        @Nullable Instant expiresAt,
        @Nullable UUID parent,
        String createdBy,
        Instant createdAt) {

    public boolean isExpired(Instant now) {
        return expiresAt != null && !now.isBefore(expiresAt);
    }

    public Limits limits(Catalog catalog) {
        return Limits.of(permissions, scope, catalog);
    }
}
