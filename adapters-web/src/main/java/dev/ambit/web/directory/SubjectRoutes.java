package dev.ambit.web.directory;

import dev.ambit.application.directory.DirectoryListings;
import dev.ambit.application.directory.Saved;
import dev.ambit.application.directory.Subjects;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.web.directory.DirectoryDtos.SubjectDto;
import dev.ambit.web.directory.DirectoryDtos.SubjectInputDto;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import java.util.List;

/** The routes of subjects. */
public final class SubjectRoutes implements Routes {
    private static final DirectoryMapping MAPPING = DirectoryMapping.INSTANCE;
    private static final String ONE = "/v1/subjects/{id}";

    private final Subjects subjects;

    public SubjectRoutes(Subjects subjects) {
        this.subjects = subjects;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.get("/v1/subjects", "The subjects that the caller may see")
                        .needs(BuiltIns.VIEW_SUBJECTS)
                        .query("type", String.class, "Only this type")
                        .query("q", String.class, "A part of the id, the name or the email")
                        .pages(SubjectDto.class)
                        .to(this::list),
                Route.get(ONE, "One subject")
                        .tagged()
                        .example("id", "ana")
                        .needs(BuiltIns.VIEW_SUBJECTS)
                        .answers(SubjectDto.class)
                        .to(request -> Reply.tagged(200, MAPPING.dto(subjects.get(request.caller(), id(request))))),
                Route.put(ONE, "Create or replace a subject")
                        .tagged()
                        .example("id", "sample")
                        .needs(BuiltIns.EDIT_SUBJECTS)
                        .takesReason()
                        .accepts(SubjectInputDto.class)
                        .answers(Route.Body.json(SubjectDto.class), 200, 201)
                        .to(this::put),
                Route.delete(ONE, "Delete a subject, revoking its grants and tokens")
                        .tagged()
                        .example("id", "sample")
                        .needs(BuiltIns.EDIT_SUBJECTS)
                        .to(request -> {
                            subjects.delete(
                                    request.caller(),
                                    id(request),
                                    request.reason(null),
                                    request.precondition(MAPPING::dto));
                            return Reply.noContent();
                        }));
    }

    private Reply list(Request request) {
        DirectoryListings.SubjectQuery query =
                new DirectoryListings.SubjectQuery(request.query("type"), request.query("q"));
        return Reply.ok(subjects.list(request.caller(), query, request.page()).map(MAPPING::dto));
    }

    private Reply put(Request request) {
        SubjectInputDto body = request.json(SubjectInputDto.class);
        Saved<Subject> saved = subjects.put(
                request.caller(),
                DirectoryInputs.subject(id(request), body),
                body.home() != null,
                request.reason(body.reason()),
                request.precondition(MAPPING::dto));
        return Reply.tagged(saved.created() ? 201 : 200, MAPPING.dto(saved.value()));
    }

    private static SubjectId id(Request request) {
        return new SubjectId(request.path("id"));
    }
}
