package dev.ambit.web.directory;

import dev.ambit.application.directory.Resources;
import dev.ambit.application.directory.Saved;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.web.directory.DirectoryDtos.ResourceDto;
import dev.ambit.web.directory.DirectoryDtos.ResourceInputDto;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The routes of stored resources. */
public final class ResourceRoutes implements Routes {
    private static final DirectoryMapping MAPPING = DirectoryMapping.INSTANCE;
    private static final String ONE = "/v1/resources/{type}/{id}";

    private final Resources resources;

    public ResourceRoutes(Resources resources) {
        this.resources = resources;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.get("/v1/resources", "The stored resources that the caller may see")
                        .needs(BuiltIns.VIEW_RESOURCES)
                        .query("type", String.class, "Only this type")
                        .pages(ResourceDto.class)
                        .to(request -> list(request, request.query("type"))),
                Route.get("/v1/resources/{type}", "The stored resources of one type")
                        .example("type", "professional_travel")
                        .needs(BuiltIns.VIEW_RESOURCES)
                        .pages(ResourceDto.class)
                        .to(request -> list(request, request.path("type"))),
                Route.get(ONE, "One stored resource")
                        .tagged()
                        .example("type", "professional_travel")
                        .example("id", "lisbon-conference")
                        .needs(BuiltIns.VIEW_RESOURCES)
                        .answers(ResourceDto.class)
                        .to(request -> Reply.tagged(200, MAPPING.dto(resources.get(request.caller(), key(request))))),
                Route.put(ONE, "Store or replace a resource")
                        .tagged()
                        .example("type", "professional_travel")
                        .example("id", "sample-trip")
                        .needs(BuiltIns.EDIT_RESOURCES)
                        .takesReason()
                        .accepts(ResourceInputDto.class)
                        .answers(Route.Body.json(ResourceDto.class), 200, 201)
                        .to(this::put),
                Route.delete(ONE, "Delete a stored resource")
                        .tagged()
                        .example("type", "professional_travel")
                        .example("id", "sample-trip")
                        .needs(BuiltIns.EDIT_RESOURCES)
                        .to(request -> {
                            resources.delete(
                                    request.caller(),
                                    key(request),
                                    request.reason(null),
                                    request.precondition(MAPPING::dto));
                            return Reply.noContent();
                        }));
    }

    private Reply list(Request request, @Nullable String type) {
        return Reply.ok(resources.list(request.caller(), type, request.page()).map(MAPPING::dto));
    }

    private Reply put(Request request) {
        ResourceInputDto body = request.json(ResourceInputDto.class);
        Saved<StoredResource> saved = resources.put(
                request.caller(),
                DirectoryInputs.resource(key(request), body),
                request.reason(body.reason()),
                request.precondition(MAPPING::dto));
        return Reply.tagged(saved.created() ? 201 : 200, MAPPING.dto(saved.value()));
    }

    private static StoredResource.Key key(Request request) {
        return new StoredResource.Key(request.path("type"), request.path("id"));
    }
}
