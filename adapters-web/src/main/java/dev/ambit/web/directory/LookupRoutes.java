package dev.ambit.web.directory;

import dev.ambit.application.directory.Lookups;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.web.directory.DirectoryDtos.SubjectDto;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import dev.ambit.web.json.Doc;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The route that puts names to ids. */
public final class LookupRoutes implements Routes {

    @Doc(example = "{'scopes': ['0184'], 'subjects': ['ana']}")
    record LookupDto(
            @Nullable List<String> scopes,
            @Nullable List<String> subjects,

            @Doc("A type of scope, for `has_other_children`") @Nullable
            String withoutLeaves) {}

    record FoundDto(List<PlacedScopeDto> scopes, List<SubjectDto> subjects) {}

    record PlacedScopeDto(
            String id,
            String type,
            String name,
            String source,
            @Nullable String parent,
            boolean hasChildren,

            @Doc("Whether `GET /v1/scopes` finds any below it, with the same `without_leaves`")
            boolean hasOtherChildren) {
        static PlacedScopeDto of(Lookups.Placed placed) {
            Scope scope = placed.scope();
            return new PlacedScopeDto(
                    scope.id().value(),
                    scope.type(),
                    scope.name(),
                    scope.source().name(),
                    ScopeId.valueOf(scope.parent()),
                    placed.hasChildren(),
                    placed.hasOtherChildren());
        }
    }

    private final Lookups lookups;

    public LookupRoutes(Lookups lookups) {
        this.lookups = lookups;
    }

    @Override
    public List<Route> routes() {
        return List.of(Route.question("/v1/lookup", "Many subjects and scopes by id, with the scopes above them")
                .needsAnyOf(List.of(BuiltIns.VIEW_SCOPES, BuiltIns.VIEW_SUBJECTS))
                .accepts(LookupDto.class)
                .answers(FoundDto.class)
                .to(this::find));
    }

    private Reply find(Request request) {
        LookupDto body = request.json(LookupDto.class);
        Lookups.Found found = lookups.find(
                request.caller(),
                ids(body.scopes(), ScopeId::new),
                ids(body.subjects(), SubjectId::new),
                body.withoutLeaves());
        return Reply.ok(new FoundDto(
                found.scopes().stream().map(PlacedScopeDto::of).toList(),
                found.subjects().stream().map(DirectoryMapping.INSTANCE::dto).toList()));
    }

    private static <T> List<T> ids(@Nullable List<String> given, Function<String, T> id) {
        return given == null ? List.of() : given.stream().map(id).toList();
    }
}
