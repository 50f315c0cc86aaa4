package dev.ambit.web.directory;

import dev.ambit.application.directory.MembershipRepository.Group;
import dev.ambit.application.directory.Memberships;
import dev.ambit.application.input.Counted;
import dev.ambit.application.input.Page;
import dev.ambit.domain.decision.AdminResources;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.web.directory.DirectoryDtos.GrantDto;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A scope's members and a subject's scopes. */
public final class MembershipRoutes implements Routes {
    record MembersDto(List<MemberDto> items, @Nullable String next, long count) {}

    /** As much of a subject as whoever may see its grants needs to recognise it. */
    record MemberDto(String id, String type, String name, boolean active, List<GrantDto> grants) {}

    record HeldScopesDto(List<HeldScopeDto> items, @Nullable String next, long count) {}

    record HeldScopeDto(String id, String type, String name, List<GrantDto> grants) {}

    private final Memberships memberships;

    public MembershipRoutes(Memberships memberships) {
        this.memberships = memberships;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                withCriteria(Route.get("/v1/scopes/{id}/members", "The subjects with a grant at a scope, each once"))
                        .needs(BuiltIns.VIEW_GRANTS, request -> AdminResources.at(new ScopeId(request.path("id"))))
                        .query("subject", String.class, "Only this subject")
                        .query("below", Boolean.class, "Also count grants below the scope")
                        .pages(MemberDto.class)
                        .answers(MembersDto.class)
                        .example("id", "0184")
                        .to(this::members),
                withCriteria(Route.get("/v1/subjects/{id}/scopes", "The scopes where a subject has a grant, each once"))
                        .authenticated("Anyone may ask for their own scopes; those of others need ambit.grants:view")
                        .query("type", String.class, "Only scopes of this type")
                        .pages(HeldScopeDto.class)
                        .answers(HeldScopesDto.class)
                        .example("id", "ana")
                        .to(this::scopes));
    }

    private static Route.Builder withCriteria(Route.Builder route) {
        return route.query("role", String.class, "Only grants of this role")
                .query("permission", String.class, "Only grants whose role has an allowance for this permission")
                .query("at", Instant.class, "Only grants that are active at this instant; now if not given")
                .query("permanent", Boolean.class, "Only grants that never expire")
                .query(
                        "effective",
                        Boolean.class,
                        "Also count the grants that a subject has through groups and other holders");
    }

    private static Memberships.Criteria criteria(Request request) {
        return new Memberships.Criteria(
                request.query("role", RoleName::new),
                request.query("permission"),
                request.instant("at"),
                request.flag("permanent"),
                request.flag("effective"));
    }

    private Reply members(Request request) {
        Counted<Group<Subject>> members = memberships.membersOf(
                request.caller(),
                new ScopeId(request.path("id")),
                request.flag("below"),
                request.query("subject", SubjectId::new),
                criteria(request),
                request.page());
        Page<MemberDto> page = members.page()
                .map(member -> new MemberDto(
                        member.of().id().value(),
                        member.of().type(),
                        member.of().name(),
                        member.of().active(),
                        shown(member.grants())));
        return Reply.ok(new MembersDto(page.items(), page.next(), members.count()));
    }

    private Reply scopes(Request request) {
        Counted<Group<Scope>> scopes = memberships.scopesOf(
                request.caller(),
                new SubjectId(request.path("id")),
                request.query("type"),
                criteria(request),
                request.page());
        Page<HeldScopeDto> page = scopes.page()
                .map(held -> new HeldScopeDto(
                        held.of().id().value(), held.of().type(), held.of().name(), shown(held.grants())));
        return Reply.ok(new HeldScopesDto(page.items(), page.next(), scopes.count()));
    }

    private static List<GrantDto> shown(List<Grant> grants) {
        return grants.stream().map(DirectoryMapping.INSTANCE::dto).toList();
    }
}
