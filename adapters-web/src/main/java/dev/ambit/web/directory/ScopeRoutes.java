package dev.ambit.web.directory;

import dev.ambit.application.directory.DirectoryListings;
import dev.ambit.application.directory.Saved;
import dev.ambit.application.directory.Scopes;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.web.directory.DirectoryDtos.ScopeDto;
import dev.ambit.web.directory.DirectoryDtos.ScopeInputDto;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import java.util.List;

/** The routes of scopes. */
public final class ScopeRoutes implements Routes {
    private static final DirectoryMapping MAPPING = DirectoryMapping.INSTANCE;
    private static final String ALL = "/v1/scopes";
    private static final String ONE = ALL + "/{id}";

    private final Scopes scopes;

    public ScopeRoutes(Scopes scopes) {
        this.scopes = scopes;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.get(ALL, "The scopes that the caller may see")
                        .needs(BuiltIns.VIEW_SCOPES)
                        .query("parent", String.class, "Only the scopes directly below this one")
                        .query("top", Boolean.class, "Only the scopes with no parent that the caller may see")
                        .query("type", String.class, "Only this type")
                        .query(
                                "without_leaves",
                                String.class,
                                "Leave out the scopes of this type below which the caller may see none")
                        .query("q", String.class, "A part of the id or the name")
                        .pages(ScopeDto.class)
                        .to(this::list),
                Route.post(ALL, "Create a scope with an id that Ambit makes")
                        .tagged()
                        .needs(BuiltIns.EDIT_SCOPES)
                        .accepts(ScopeInputDto.class)
                        .answers(Route.Body.json(ScopeDto.class), 201)
                        .to(this::create),
                Route.get(ONE, "One scope")
                        .tagged()
                        .example("id", "0184")
                        .needs(BuiltIns.VIEW_SCOPES, ScopeRoutes::named)
                        .answers(ScopeDto.class)
                        .to(request -> Reply.tagged(200, MAPPING.dto(scopes.get(request.caller(), id(request))))),
                Route.put(ONE, "Create, replace or move a scope")
                        .tagged()
                        .example("id", "0186")
                        .needs(BuiltIns.EDIT_SCOPES)
                        .takesReason()
                        .accepts(ScopeInputDto.class)
                        .answers(Route.Body.json(ScopeDto.class), 200, 201)
                        .to(this::put),
                Route.delete(ONE, "Delete a scope that has none below it, revoking its grants")
                        .tagged()
                        .example("id", "0186")
                        .needs(BuiltIns.EDIT_SCOPES, ScopeRoutes::named)
                        .to(request -> {
                            scopes.delete(
                                    request.caller(),
                                    id(request),
                                    request.reason(null),
                                    request.precondition(MAPPING::dto));
                            return Reply.noContent();
                        }));
    }

    private Reply list(Request request) {
        DirectoryListings.ScopeQuery query = new DirectoryListings.ScopeQuery(
                request.query("parent", ScopeId::new),
                request.flag("top"),
                request.query("type"),
                request.query("q"),
                request.query("without_leaves"));
        return Reply.ok(scopes.list(request.caller(), query, request.page()).map(MAPPING::dto));
    }

    private Reply create(Request request) {
        ScopeInputDto body = request.json(ScopeInputDto.class);
        if (body.id() != null) {
            throw new InvalidInput("id", "is made by Ambit here; choose one with PUT " + ONE);
        }
        Scope scope =
                scopes.create(request.caller(), id -> DirectoryInputs.scope(id, body), request.reason(body.reason()));
        return Reply.tagged(201, MAPPING.dto(scope)).at(ALL, scope.id().value());
    }

    private Reply put(Request request) {
        ScopeInputDto body = request.json(ScopeInputDto.class);
        Saved<Scope> saved = scopes.put(
                request.caller(),
                DirectoryInputs.scope(id(request), body),
                DirectoryInputs.omitted(body),
                request.reason(body.reason()),
                request.precondition(MAPPING::dto));
        return Reply.tagged(saved.created() ? 201 : 200, MAPPING.dto(saved.value()));
    }

    private static ScopeId id(Request request) {
        return new ScopeId(request.path("id"));
    }

    private static Resource named(Request request) {
        return Resource.of(id(request).value(), Attributes.NONE);
    }
}
