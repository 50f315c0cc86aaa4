package dev.ambit.web.directory;

import dev.ambit.application.directory.CustomRoles;
import dev.ambit.application.directory.NewRole;
import dev.ambit.application.directory.Saved;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.web.directory.DirectoryDtos.RoleDto;
import dev.ambit.web.directory.DirectoryDtos.RoleInputDto;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import java.util.List;

/** The routes of custom roles. */
public final class RoleRoutes implements Routes {
    private static final DirectoryMapping MAPPING = DirectoryMapping.INSTANCE;
    private static final String ONE = "/v1/roles/{name}";
    private static final String SCOPE =
            "The scope in which the role is defined; left out for one that is usable everywhere";

    private final CustomRoles roles;

    public RoleRoutes(CustomRoles roles) {
        this.roles = roles;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.get("/v1/roles", "The custom roles that the caller may see")
                        .needs(BuiltIns.VIEW_ROLES)
                        .query("scope", String.class, "Only those defined in this scope")
                        .pages(RoleDto.class)
                        .to(request -> Reply.ok(
                                roles.list(request.caller(), request.query("scope", ScopeId::new), request.page())
                                        .map(MAPPING::dto))),
                Route.get(ONE, "One custom role")
                        .tagged()
                        .example("name", "reader")
                        .needs(BuiltIns.VIEW_ROLES)
                        .query("scope", String.class, SCOPE)
                        .answers(RoleDto.class)
                        .to(request -> Reply.tagged(200, MAPPING.dto(roles.get(request.caller(), key(request))))),
                Route.put(ONE, "Create or replace a custom role")
                        .tagged()
                        .example("name", "reader")
                        .needs(BuiltIns.EDIT_ROLES)
                        .query("scope", String.class, SCOPE)
                        .takesReason()
                        .accepts(RoleInputDto.class)
                        .answers(Route.Body.json(RoleDto.class), 200, 201)
                        .to(this::put),
                Route.delete(ONE, "Delete a custom role that no grant uses")
                        .tagged()
                        .example("name", "reader")
                        .needs(BuiltIns.EDIT_ROLES)
                        .query("scope", String.class, SCOPE)
                        .to(request -> {
                            roles.delete(
                                    request.caller(),
                                    key(request),
                                    request.reason(null),
                                    request.precondition(MAPPING::dto));
                            return Reply.noContent();
                        }));
    }

    private Reply put(Request request) {
        RoleInputDto body = request.json(RoleInputDto.class);
        Saved<NewRole> saved = roles.put(
                request.caller(),
                DirectoryInputs.role(key(request), body),
                request.reason(body.reason()),
                request.precondition(MAPPING::dto));
        return Reply.tagged(saved.created() ? 201 : 200, MAPPING.dto(saved.value()));
    }

    private static CustomRole.Key key(Request request) {
        return new CustomRole.Key(request.query("scope", ScopeId::new), new RoleName(request.path("name")));
    }
}
