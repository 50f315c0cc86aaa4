package dev.ambit.application.identity;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a good JWT says. Name and email are empty where it gives none.
 *
 * @param rolesClaim as JSON gives it, since only a {@link RoleProvider} gives it a meaning
 * @param whyNoRoles a sentence for the subject, where the JWT lacks that claim
 * @param issuedAt the epoch where it does not say
 * @param groups the texts of all its groups claims
 * @param whyGroupsAreMissing a sentence for the subject, where the issuer left one of those claims out for size
 */
public record VerifiedJwt(
        SubjectId subject,
        String name,
        String email,
        @Nullable Object rolesClaim,
        Instant expiresAt,
        @Nullable String whyNoRoles,
        Instant issuedAt,
        List<String> groups,
        @Nullable String whyGroupsAreMissing) {
    public VerifiedJwt {
        groups = List.copyOf(groups);
    }

    /** With no groups. */
    public VerifiedJwt(
            SubjectId subject,
            String name,
            String email,
            @Nullable Object rolesClaim,
            Instant expiresAt,
            @Nullable String whyNoRoles) {
        this(subject, name, email, rolesClaim, expiresAt, whyNoRoles, Instant.EPOCH, List.of(), null);
    }
    /** With no warning about a missing roles claim. */
    public VerifiedJwt(SubjectId subject, String name, String email, @Nullable Object rolesClaim, Instant expiresAt) {
        this(subject, name, email, rolesClaim, expiresAt, null);
    }

    /** The stored subject with the name and email that it lacks, or else a new user. */
    Subject person(@Nullable Account account) {
        if (account == null) {
            return new Subject(subject, Subject.DEFAULT_TYPE, name, email, true, Attributes.NONE);
        }
        Subject stored = account.subject();
        return new Subject(
                stored.id(),
                stored.type(),
                stored.name().isEmpty() ? name : stored.name(),
                stored.email().isEmpty() ? email : stored.email(),
                stored.active(),
                stored.attributes(),
                stored.home(),
                stored.source());
    }
}
