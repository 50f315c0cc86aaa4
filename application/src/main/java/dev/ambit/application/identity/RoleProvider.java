package dev.ambit.application.identity;

import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.SubjectId;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The port to roles that are administered outside Ambit. They come with a token or from a remote directory. */
public sealed interface RoleProvider {
    /** Roles that count for one JWT alone and are never stored. */
    non-sealed interface OfToken extends RoleProvider {
        /** Entries that the PDP reads as {@code ROLE@global} or {@code ROLE@KIND:SCOPE}, or skips. */
        List<String> rolesOf(VerifiedJwt jwt);
    }

    /** Roles that are fetched and stored as grants. A call gives a whole answer or throws {@link SyncFailure}. */
    non-sealed interface Remote extends RoleProvider {
        /** What its grants and scopes are stored under. No two providers may share it, and it must never change. */
        default Source source() {
            return Source.UNNAMED_PROVIDER;
        }

        /** What the audit trail and the log call it. */
        default String title() {
            return source().name().toUpperCase(Locale.ROOT);
        }

        /** Whether a person there could have this id. No other id is asked about. */
        boolean couldKnow(SubjectId id);

        /** The person's active authorizations, at least all those whose role starts with the prefix. */
        List<Authorization> authorizationsOf(SubjectId person, String rolePrefix);

        Person person(SubjectId id);

        /** Every unit, closed ones too, in any order. */
        List<Unit> units();
    }

    /** A role as the provider names it, which the policy may not define. */
    record Authorization(
            String role, @Nullable ScopeId unit, @Nullable Instant endsAt) {}

    /** Either may be empty. */
    record Person(String name, String email) {}

    /**
     * A unit of the organisation.
     *
     * @param id the provider's own, which is not the scope's
     * @param ancestors the provider's ids, from the root to the parent
     */
    record Unit(
            String id,
            @Nullable ScopeId scope,
            String name,
            List<String> ancestors,
            @Nullable Instant endsAt) {}
}
