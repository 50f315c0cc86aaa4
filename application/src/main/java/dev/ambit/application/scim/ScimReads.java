package dev.ambit.application.scim;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.access.Guard;
import dev.ambit.application.directory.GrantRepository;
import dev.ambit.application.input.Counted;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.Refused;
import dev.ambit.application.scim.ScimResource.Kind;
import dev.ambit.application.state.Ledger;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.Scope;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Reads Users and Groups. A provider names no revision, and its next request may reach another node than its last write
 * did, so each read catches up first.
 */
@Internal
public final class ScimReads {
    private final Access access;
    private final Ledger ledger;
    private final ScimRepository repository;
    private final GrantRepository grants;

    public ScimReads(Access access, Ledger ledger, ScimRepository repository, GrantRepository grants) {
        this.access = access;
        this.ledger = ledger;
        this.repository = repository;
        this.grants = grants;
    }

    /** One that the caller may not see is not found, just as a list leaves it out. */
    public ScimResource get(Caller caller, Kind kind, String id, boolean withLinks) {
        List<ScimResource> found = list(caller, kind, new ScimFilter.Among(List.of(id)), 0, 1, withLinks)
                .page()
                .items();
        if (found.isEmpty()) {
            throw Refused.notFound(kind.spelling(), id);
        }
        return found.get(0);
    }

    public Counted<ScimResource> list(
            Caller caller, Kind kind, ScimFilter filter, long skipped, int most, boolean withLinks) {
        ledger.refresh();
        return access.read(caller, (snapshot, guard) -> {
            MemberGrants members = new MemberGrants(snapshot, grants);
            ScimFilter asked = resolved(filter, id -> linkedTo(id, kind, members, guard));
            Counted<ScimResource> found = repository.list(guard.filter(kind.view()), kind, asked, skipped, most);
            return withLinks
                    ? new Counted<>(
                            new Page<>(members.linked(guard, kind, found.page().items()), null), found.count())
                    : found;
        });
    }

    private static List<String> linkedTo(String id, Kind kind, MemberGrants members, Guard guard) {
        Predicate<Grant> visible = MemberGrants.visibleTo(guard);
        if (kind == Kind.GROUP) {
            return members.of(id)
                    .filter(visible)
                    .map(grant -> MemberGrants.groupOf(grant).value())
                    .toList();
        }
        Scope group = members.directory().scope(id);
        return group == null
                ? List.of()
                : members.in(Set.of(group.id()))
                        .filter(visible)
                        .map(grant -> grant.terms().subject().value())
                        .toList();
    }

    private static ScimFilter resolved(ScimFilter filter, Function<String, List<String>> linked) {
        if (filter instanceof ScimFilter.All all) {
            return new ScimFilter.All(
                    all.parts().stream().map(part -> resolved(part, linked)).toList());
        }
        if (filter instanceof ScimFilter.Any any) {
            return new ScimFilter.Any(
                    any.parts().stream().map(part -> resolved(part, linked)).toList());
        }
        if (filter instanceof ScimFilter.Not not) {
            return new ScimFilter.Not(resolved(not.part(), linked));
        }
        return filter instanceof ScimFilter.LinkedTo link ? new ScimFilter.Among(linked.apply(link.id())) : filter;
    }
}
