package dev.ambit.web.access;

import dev.ambit.application.access.Evaluations;
import dev.ambit.application.access.Question;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.web.access.AuthZenDtos.DecisionDto;
import dev.ambit.web.access.AuthZenDtos.DecisionsDto;
import dev.ambit.web.access.AuthZenDtos.EvaluationDto;
import dev.ambit.web.access.AuthZenDtos.EvaluationsDto;
import dev.ambit.web.access.AuthZenDtos.MetadataDto;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import dev.ambit.web.json.Json;
import dev.ambit.web.json.WireValues;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** AuthZEN's evaluations and metadata. */
public final class AuthZenRoutes implements Routes {
    static final String ABOUT_ONESELF =
            "Anyone may ask about themselves; asking about others needs ambit.decisions:evaluate";

    private static final String EVALUATION = "/access/v1/evaluation";
    private static final String EVALUATIONS = "/access/v1/evaluations";
    private static final int BATCH_BODY_LIMIT = 4 << 20;
    private static final Reply PERMIT = Reply.bytes(Reply.JSON, Json.write(new DecisionDto(true, null)));
    private static final Reply DENY = Reply.bytes(Reply.JSON, Json.write(new DecisionDto(false, null)));

    private final Evaluations evaluations;
    private final @Nullable String publicUrl;

    /** The public URL is null where clients reach Ambit directly. */
    public AuthZenRoutes(Evaluations evaluations, @Nullable String publicUrl) {
        this.evaluations = evaluations;
        this.publicUrl = publicUrl;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.question(EVALUATION, "May this subject do this?")
                        .authenticated(ABOUT_ONESELF)
                        .accepts(EvaluationDto.class)
                        .answers(DecisionDto.class)
                        .to(request -> evaluate(
                                request, request.json(EvaluationDto.class).asQuestion())),
                Route.question(EVALUATIONS, "Many checks in one request")
                        .authenticated(ABOUT_ONESELF)
                        .accepts(Route.Body.json(EvaluationsDto.class), BATCH_BODY_LIMIT)
                        .answers(DecisionsDto.class)
                        .to(this::evaluateAll),
                Route.get("/.well-known/authzen-configuration", "Where the AuthZEN endpoints are")
                        .open("Clients read it before they have a token")
                        .answers(MetadataDto.class)
                        .to(this::metadata));
    }

    private Reply evaluate(Request request, Question question) {
        return evaluations.check(request.caller(), question).permitted() ? PERMIT : DENY;
    }

    private Reply evaluateAll(Request request) {
        EvaluationsDto body = request.json(EvaluationsDto.class);
        Evaluations.Semantic semantic = WireValues.choice(
                "options.evaluations_semantic",
                body.options() == null ? null : body.options().evaluationsSemantic(),
                Evaluations.Semantic.EXECUTE_ALL);
        Batch batch = new Batch(body);
        List<Evaluations.Item> items = batch.items();
        if (items.isEmpty()) {
            return evaluate(request, batch.single());
        }
        return Reply.ok(new DecisionsDto(
                evaluations.checkAll(request.caller(), items, semantic).stream()
                        .map(AuthZenRoutes::shown)
                        .toList(),
                null));
    }

    private static DecisionDto shown(Evaluations.Answer answer) {
        InvalidInput mistake = answer.mistake();
        return new DecisionDto(
                answer.permitted(),
                mistake == null
                        ? null
                        : Map.of("error", Map.of("status", 400, "message", String.valueOf(mistake.getMessage()))));
    }

    private Reply metadata(Request request) {
        String base = publicUrl != null ? publicUrl : request.origin();
        return Reply.ok(new MetadataDto(
                base,
                base + EVALUATION,
                base + EVALUATIONS,
                base + SearchRoutes.SUBJECTS,
                base + SearchRoutes.RESOURCES,
                base + SearchRoutes.ACTIONS));
    }
}
