package dev.ambit.application.state;

import dev.ambit.domain.decision.Limits;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.Catalog;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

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
