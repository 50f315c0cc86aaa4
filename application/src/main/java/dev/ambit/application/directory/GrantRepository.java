package dev.ambit.application.directory;

import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.RoleName;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The port for the questions about grants that the snapshot, which knows them only by subject, cannot answer. */
public interface GrantRepository {

    /** Whom the wanted grants go to. */
    @Internal
    enum Receivers {
        ANY,
        SUBJECTS,
        HOLDERS
    }

    /**
     * Which grants are wanted; null asks nothing of a field.
     *
     * @param scopes the grant must be at one of them
     * @param orGlobal whether global grants pass the test of {@code scopes} too
     * @param liveAt the grant must not have expired by then
     */
    record Query(
            @Nullable SubjectId subject,
            @Nullable RoleName role,
            @Nullable List<ScopeId> scopes,
            boolean orGlobal,
            @Nullable Instant liveAt,
            @Nullable Instant expiresBefore,
            @Nullable ScopeId holdersScope,
            Receivers to,
            @Nullable RoleName withoutRole) {
        public Query(
                @Nullable SubjectId subject,
                @Nullable RoleName role,
                @Nullable List<ScopeId> scopes,
                boolean orGlobal,
                @Nullable Instant liveAt,
                @Nullable Instant expiresBefore) {
            this(subject, role, scopes, orGlobal, liveAt, expiresBefore, null, Receivers.ANY, null);
        }
    }

    Optional<Grant> find(UUID id);

    Page<Grant> list(RowFilter filter, Query query, PageRequest page);

    /** Everyone with a grant at one of the scopes; here and below, {@link SubjectId#HOLDERS} stands for all holders. */
    Set<SubjectId> holdersAt(Collection<ScopeId> scopes);

    /** Everyone with a grant of a role of this name. */
    Set<SubjectId> holdersOf(RoleName role);

    /** Grants that have expired and whose expiry is not yet on the audit trail. */
    List<Grant> newlyExpired(Instant now, int most);
}
