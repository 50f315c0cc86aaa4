package dev.ambit.domain.decision.delegation;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.decision.EffectiveGrants;
import dev.ambit.domain.decision.GrantResolver;
import dev.ambit.domain.decision.HolderWalk;
import dev.ambit.domain.decision.PassedGrant;
import dev.ambit.domain.decision.ResolvedGrant;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Holders;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleName;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out which grants to holders a change lets someone reach, by making them a holder. */
@Internal
public final class HolderGains {
    private final EffectiveGrants effective;
    private final GrantResolver resolver;
    private final Directory directory;

    public HolderGains(EffectiveGrants effective) {
        this.effective = effective;
        this.resolver = effective.inputs().resolver();
        this.directory = resolver.directory();
    }

    /** All that the grant leads to, even what its receivers have by another path, which may end sooner. */
    public List<ResolvedGrant> ofGrant(GrantTerms terms) {
        return terms.validity().isOver(resolver.now())
                ? List.of()
                : HolderWalk.ever(resolver)
                        .from(resolver.of(null, terms, Source.LOCAL))
                        .reached();
    }

    /** What the grants of a custom role lead to by the roles that it newly includes. */
    public List<ResolvedGrant> ofCustomRole(Role was, Role next, List<Grant> uses) {
        if (!RoleCeiling.includesMore(next, was)) {
            return List.of();
        }
        // Named like no role, so that only the new ones count.
        Set<RoleName> names = next.included();
        names.removeAll(was.included());
        Role added = PassedGrant.roleOf(List.of()).limitedTo(List.of(), names);
        HolderWalk walk = HolderWalk.ever(resolver);
        uses.forEach(use ->
                walk.from(resolver.of(use.id(), use.terms(), use.source()).as(added)));
        return walk.reached();
    }

    /** What those of these grants that lie in a scope's subtree lead to by its coming under another parent. */
    public List<ResolvedGrant> ofMove(ScopeId scope, @Nullable ScopeId newParent, Stream<ResolvedGrant> grants) {
        List<ScopeId> newlyAbove = directory.lineage(newParent).stream()
                .map(Scope::id)
                .filter(above -> !directory.isWithin(scope, above)
                        && directory.grantsToHoldersOf(above).keySet().stream().anyMatch(Holders::below))
                .toList();
        if (newlyAbove.isEmpty()) {
            return List.of();
        }
        HolderWalk walk = HolderWalk.ever(resolver);
        grants.filter(grant -> grant.scope() != null && directory.isWithin(grant.scope(), scope))
                .forEach(grant -> newlyAbove.forEach(above -> walk.fromBelow(grant, above)));
        return walk.reached();
    }

    /** Whether the principal is among these holders, or may come to be by the grants that there are. */
    public boolean includePrincipal(Holders holders) {
        RoleName role = holders.role();
        ScopeId top = holders.scope();
        return role == null
                || ofPrincipal().stream()
                        .anyMatch(grant -> resolver.mayCountAs(grant, role)
                                && (Objects.equals(grant.scope(), top)
                                        || (holders.below()
                                                && top != null
                                                && grant.scope() != null
                                                && directory.isWithin(grant.scope(), top))));
    }

    /** The principal's stored and brought grants that have not expired, and all that they may lead to. */
    public List<ResolvedGrant> ofPrincipal() {
        return withReached(Stream.concat(stored(effective.principal().id()).stream(), effective.unstored().stream())
                .toList());
    }

    /** A subject's stored grants that have not expired. */
    public List<ResolvedGrant> stored(SubjectId subject) {
        return directory.grantsOf(subject).stream()
                .filter(grant -> !grant.terms().validity().isOver(resolver.now()))
                .map(grant -> resolver.of(grant.id(), grant.terms(), grant.source()))
                .toList();
    }

    /** One subject's own grants, and all that they may lead to. */
    public List<ResolvedGrant> withReached(List<ResolvedGrant> own) {
        return directory.countOfGrantsToHolders() == 0
                ? own
                : Stream.concat(own.stream(), HolderWalk.ever(resolver).fromSubject(own).reached().stream())
                        .toList();
    }
}
