package dev.ambit.web.access;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.application.access.Evaluations;
import dev.ambit.application.access.Question;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.web.access.AuthZenDtos.EntityDto;
import dev.ambit.web.access.AuthZenDtos.EvaluationItemDto;
import dev.ambit.web.access.AuthZenDtos.EvaluationsDto;
import dev.ambit.web.http.TooLarge;
import dev.ambit.web.json.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fills a batch's items from its defaults. */
final class Batch {
    /** Each item's decision is audited with the defaults it used, so their size counts once for every item. */
    private static final long MOST_BYTES_WITH_DEFAULTS = 16 << 20;

    private final EvaluationsDto batch;
    private final Question.@Nullable Who subject;
    /** Items that spell out the same subject get the same object, which is then worked out once. */
    private final Map<EntityDto, Question.Who> subjects = new HashMap<>();

    Batch(EvaluationsDto batch) {
        this.batch = batch;
        this.subject = batch.subject() == null ? null : batch.subject().asSubject();
    }

    List<Evaluations.Item> items() {
        List<JsonNode> items = requireNonNullElse(batch.evaluations(), List.of());
        if (items.size() > Evaluations.MOST_IN_BATCH) {
            throw new TooLarge("evaluations: has more items than the limit of " + Evaluations.MOST_IN_BATCH);
        }
        long defaults = Json.write(
                        new EvaluationItemDto(batch.subject(), batch.action(), batch.resource(), batch.context()))
                .length;
        if (defaults * items.size() > MOST_BYTES_WITH_DEFAULTS) {
            throw new TooLarge("The defaults, counted once for each item, are larger than the limit of "
                    + MOST_BYTES_WITH_DEFAULTS + " bytes");
        }
        return items.stream().map(this::item).toList();
    }

    /** The defaults alone, as one question. */
    Question single() {
        return question(new EvaluationItemDto(null, null, null, null));
    }

    private Evaluations.Item item(JsonNode item) {
        try {
            return new Evaluations.Item(question(Json.read(item, EvaluationItemDto.class)), null);
        } catch (InvalidInput e) {
            return new Evaluations.Item(null, e);
        }
    }

    private Question question(EvaluationItemDto item) {
        return new Question(
                either(
                        "subject",
                        item.subject() == null ? null : subjects.computeIfAbsent(item.subject(), EntityDto::asSubject),
                        subject),
                either("action", item.action(), batch.action()).asAction(),
                either("resource", item.resource(), batch.resource()).asResource(),
                AuthZenDtos.orEmpty(item.context() != null ? item.context() : batch.context()));
    }

    private static <T> T either(String field, @Nullable T own, @Nullable T fallback) {
        if (own == null && fallback == null) {
            throw new InvalidInput(field, "is required");
        }
        return own != null ? own : requireNonNull(fallback);
    }
}
