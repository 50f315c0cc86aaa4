package dev.ambit.application.access;

import dev.ambit.application.input.Refused;
import dev.ambit.application.state.Author;
import dev.ambit.application.state.Snapshot;
import dev.ambit.application.state.Token;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Whoever sent a request, as their credential shows them.
 *
 * @param principal with the credential's limits and claimed roles
 * @param token the API token; null for any other credential
 * @param expiresAt when the credential stops being valid; null for never
 * @param waited how long the request has already waited for a role provider
 */
public record Caller(
        Subject subject,
        Principal principal,
        @Nullable Token token,
        @Nullable Instant expiresAt,
        String requestId,
        Duration waited) {

    /** One who has not waited. */
    public Caller(
            Subject subject,
            Principal principal,
            @Nullable Token token,
            @Nullable Instant expiresAt,
            String requestId) {
        this(subject, principal, token, expiresAt, requestId, Duration.ZERO);
    }

    public SubjectId id() {
        return subject.id();
    }

    public Author author() {
        return new Author(id().value(), requestId, token == null ? null : token.id(), false);
    }

    /** Whether the credential is still good in a later revision, for work that outlasts the one it came in with. */
    public boolean isValidIn(Snapshot snapshot, Instant now) {
        Account account = snapshot.account(id());
        return (expiresAt == null || now.isBefore(expiresAt))
                && (token == null || snapshot.credential(token.hash()) != null)
                && (account == null || account.subject().active());
    }

    public static Refused unauthenticated() {
        return new Refused(Refused.Kind.UNAUTHENTICATED, "The bearer token is not valid, has expired or was revoked");
    }
}
