package dev.ambit.application.scim;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.access.Guard;
import dev.ambit.application.directory.GrantRepository;
import dev.ambit.application.scim.ScimResource.Kind;
import dev.ambit.application.scim.ScimResource.Link;
import dev.ambit.domain.decision.AdminResources;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.Holders;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.BuiltIns;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the grants that SCIM made, each of which puts a subject or a group into a group. */
record MemberGrants(Directory directory, GrantRepository repository) {

    /** Those of the subject and of the group that have this id. It costs the member's own grants. */
    Stream<Grant> of(String member) {
        return Stream.concat(ofUser(new SubjectId(member)), ofGroup(member)).filter(MemberGrants::isScim);
    }

    /** It costs the members of the groups. */
    Stream<Grant> in(Set<ScopeId> groups) {
        return Stream.concat(
                        repository.holdersAt(groups).stream().flatMap(this::ofUser),
                        groups.stream().flatMap(group -> directory.grantsToHoldersGivingAt(group).stream()))
                .filter(grant -> isScim(grant) && groups.contains(groupOf(grant)));
    }

    /** Gives each its members or its groups, as far as the caller may see those grants. */
    List<ScimResource> linked(Guard guard, Kind kind, List<ScimResource> resources) {
        if (resources.isEmpty()) {
            return resources;
        }
        Predicate<Grant> visible = visibleTo(guard);
        if (kind == Kind.USER) {
            Predicate<Resource> named = guard.sieve(BuiltIns.VIEW_SCOPES);
            return resources.stream()
                    .map(user -> user.with(ofUser(new SubjectId(user.id()))
                            .filter(MemberGrants::isScim)
                            .filter(visible)
                            .map(grant -> requireNonNull(
                                    directory.scope(groupOf(grant).value())))
                            .map(group -> new Link(
                                    group.id().value(),
                                    Kind.GROUP,
                                    named.test(AdminResources.of(group)) ? group.name() : null))
                            .sorted(Comparator.comparing(Link::id))
                            .toList()))
                    .toList();
        }
        Map<String, List<Grant>> byGroup = in(resources.stream()
                        .map(group -> new ScopeId(group.id()))
                        .collect(Collectors.toSet()))
                .collect(Collectors.groupingBy(grant -> groupOf(grant).value()));
        return resources.stream()
                .map(group -> group.with(members(
                        byGroup.getOrDefault(group.id(), List.of()).stream().filter(visible))))
                .toList();
    }

    static List<Link> members(Stream<Grant> grants) {
        return grants.map(MemberGrants::memberOf)
                .distinct()
                .sorted(Comparator.comparing(Link::id))
                .toList();
    }

    static Predicate<Grant> visibleTo(Guard guard) {
        Predicate<Resource> sieve = guard.sieve(BuiltIns.VIEW_GRANTS);
        return grant -> sieve.test(AdminResources.of(grant.id(), grant.terms()));
    }

    static ScopeId groupOf(Grant grant) {
        return requireNonNull(grant.terms().scope());
    }

    static Link memberOf(Grant grant) {
        Holders holders = grant.terms().holders();
        return holders == null
                ? new Link(grant.terms().subject().value(), Kind.USER, null)
                : new Link(requireNonNull(holders.scope()).value(), Kind.GROUP, null);
    }

    private Stream<Grant> ofUser(SubjectId id) {
        Account account = directory.account(id);
        return account == null ? Stream.empty() : account.grants().stream();
    }

    private Stream<Grant> ofGroup(String id) {
        Scope group = directory.scope(id);
        return group == null
                ? Stream.empty()
                : directory.grantsToHoldersOf(group.id()).values().stream().<Grant>flatMap(Collection::stream);
    }

    private static boolean isScim(Grant grant) {
        return grant.source().equals(Source.SCIM);
    }
}
