package dev.ambit.application.offline;

import dev.ambit.application.directory.GrantRepository;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.RoleName;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers an import's questions about grants from a snapshot. Nothing lists rows without a server. */
record MemoryGrants(Snapshot snapshot) implements GrantRepository {
    @Override
    public Optional<Grant> find(UUID id) {
        return all().filter(grant -> grant.id().equals(id)).findFirst();
    }

    @Override
    public Page<Grant> list(RowFilter filter, Query query, PageRequest page) {
        throw new UnsupportedOperationException("Grants are listed only by a server");
    }

    @Override
    public Set<SubjectId> holdersAt(Collection<ScopeId> scopes) {
        Set<ScopeId> wanted = new HashSet<>(scopes);
        return holders(terms -> wanted.contains(terms.scope()));
    }

    @Override
    public Set<SubjectId> holdersOf(RoleName role) {
        return holders(terms -> terms.role().equals(role));
    }

    @Override
    public List<Grant> newlyExpired(Instant now, int most) {
        return all().filter(grant -> grant.terms().validity().isOver(now))
                .limit(most)
                .toList();
    }

    private Set<SubjectId> holders(Predicate<GrantTerms> which) {
        return all().map(Grant::terms).filter(which).map(GrantTerms::subject).collect(Collectors.toSet());
    }

    private Stream<Grant> all() {
        return snapshot.grants();
    }
}
