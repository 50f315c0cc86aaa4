package dev.ambit.web.access;

import static dev.ambit.web.access.AuthZenDtos.orEmpty;

import dev.ambit.application.access.Question;
import dev.ambit.application.access.Searches;
import dev.ambit.application.input.Page;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.web.access.SearchDtos.ActionSearchDto;
import dev.ambit.web.access.SearchDtos.FoundActionDto;
import dev.ambit.web.access.SearchDtos.FoundActionsDto;
import dev.ambit.web.access.SearchDtos.FoundEntitiesDto;
import dev.ambit.web.access.SearchDtos.FoundEntityDto;
import dev.ambit.web.access.SearchDtos.ResourceSearchDto;
import dev.ambit.web.access.SearchDtos.SubjectSearchDto;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import java.util.List;
import java.util.Map;

/** AuthZEN's searches. */
public final class SearchRoutes implements Routes {
    static final String SUBJECTS = "/access/v1/search/subject";
    static final String RESOURCES = "/access/v1/search/resource";
    static final String ACTIONS = "/access/v1/search/action";

    private final Searches searches;

    public SearchRoutes(Searches searches) {
        this.searches = searches;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.question(SUBJECTS, "Who may do this?")
                        .needs(BuiltIns.EVALUATE)
                        .accepts(SubjectSearchDto.class)
                        .answers(FoundEntitiesDto.class)
                        .to(this::subjects),
                Route.question(RESOURCES, "On which stored resources may this subject do this?")
                        .authenticated(AuthZenRoutes.ABOUT_ONESELF)
                        .accepts(ResourceSearchDto.class)
                        .answers(FoundEntitiesDto.class)
                        .to(this::resources),
                Route.question(ACTIONS, "What may this subject do with this resource?")
                        .authenticated(AuthZenRoutes.ABOUT_ONESELF)
                        .accepts(ActionSearchDto.class)
                        .answers(FoundActionsDto.class)
                        .to(this::actions));
    }

    private Reply subjects(Request request) {
        SubjectSearchDto body = request.json(SubjectSearchDto.class);
        Question.Who like = new Question.Who(
                body.subject().type(), Searches.ANYONE, orEmpty(body.subject().properties()));
        Question question =
                new Question(like, body.action().asAction(), body.resource().asResource(), orEmpty(body.context()));
        SearchPaging paging = new SearchPaging(body.page(), SUBJECTS, question);
        return found(like.type(), searches.subjects(request.caller(), question, paging.request()), paging);
    }

    private Reply resources(Request request) {
        ResourceSearchDto body = request.json(ResourceSearchDto.class);
        Question question = new Question(
                body.subject().asSubject(),
                body.action().asAction(),
                body.resource().asResource(),
                orEmpty(body.context()));
        SearchPaging paging = new SearchPaging(body.page(), RESOURCES, question);
        return found(body.resource().type(), searches.resources(request.caller(), question, paging.request()), paging);
    }

    private Reply actions(Request request) {
        ActionSearchDto body = request.json(ActionSearchDto.class);
        Question.Who subject = body.subject().asSubject();
        Question.What resource = body.resource().asResource();
        Map<String, Object> context = orEmpty(body.context());
        SearchPaging paging = new SearchPaging(body.page(), ACTIONS, subject, resource, context);
        Page<String> names = searches.actions(request.caller(), subject, resource, context, paging.request());
        return Reply.ok(new FoundActionsDto(
                paging.given(names), names.map(FoundActionDto::new).items()));
    }

    private static Reply found(String type, Page<String> ids, SearchPaging paging) {
        return Reply.ok(new FoundEntitiesDto(
                paging.given(ids), ids.map(id -> new FoundEntityDto(type, id)).items()));
    }
}
