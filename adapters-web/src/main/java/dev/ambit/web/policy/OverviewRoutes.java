package dev.ambit.web.policy;

import dev.ambit.application.policy.Overviews;
import dev.ambit.domain.decision.AdminResources;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import dev.ambit.web.policy.OverviewDtos.CatalogDto;
import dev.ambit.web.policy.OverviewDtos.GrantableDto;
import dev.ambit.web.policy.OverviewDtos.MatrixDto;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The routes that show the policy in force as things to choose from. */
public final class OverviewRoutes implements Routes {
    private final Overviews overviews;

    public OverviewRoutes(Overviews overviews) {
        this.overviews = overviews;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.get("/v1/policy/matrix", "What each role allows, with the rules and the catalog")
                        .needs(BuiltIns.VIEW_POLICY)
                        .query("scope", String.class, "Of the custom roles, only those usable at this scope")
                        .answers(MatrixDto.class)
                        .to(request -> Reply.ok(MatrixDto.of(overviews.matrix(request.caller(), scope(request))))),
                Route.get("/v1/catalog", "The resource types with their actions and attributes")
                        .authenticated(
                                "Without ambit.policy:view, callers see only the types on which they may do something")
                        .answers(CatalogDto.class)
                        .to(request -> Reply.ok(CatalogDto.of(overviews.vocabulary(request.caller())))),
                Route.get("/v1/grantable-roles", "The roles that the caller could grant at a scope")
                        .needs(BuiltIns.EDIT_GRANTS, request -> AdminResources.at(scope(request)))
                        .query("scope", String.class, "Where; left out for a global grant")
                        .answers(GrantableDto.class)
                        .to(request -> Reply.ok(GrantableDto.of(overviews.choices(request.caller(), scope(request))))));
    }

    private static @Nullable ScopeId scope(Request request) {
        return request.query("scope", ScopeId::new);
    }
}
