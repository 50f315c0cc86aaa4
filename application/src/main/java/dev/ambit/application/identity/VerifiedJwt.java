package dev.ambit.application.identity;

import dev.ambit.domain.directory.SubjectId;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a good JWT says. Name and email are empty where it gives none.
 *
 * @param rolesClaim as JSON gives it, since only a {@link RoleProvider} gives it a meaning
 * @param whyNoRoles a sentence for the subject, where the JWT lacks that claim
 */
public record VerifiedJwt(
        SubjectId subject,
        String name,
        String email,
        @Nullable Object rolesClaim,
        Instant expiresAt,
        @Nullable String whyNoRoles) {
    /** With no warning about a missing roles claim. */
    public VerifiedJwt(SubjectId subject, String name, String email, @Nullable Object rolesClaim, Instant expiresAt) {
        this(subject, name, email, rolesClaim, expiresAt, null);
    }
}
