package dev.ambit.web.access;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.application.access.Question;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.Text;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The messages of the AuthZEN Authorization API, which has readers ignore the fields that they do not know. */
final class AuthZenDtos {

    private AuthZenDtos() {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    record EntityDto(String type, String id, @Nullable Map<String, Object> properties) {
        Question.Who asSubject() {
            return new Question.Who(type, new SubjectId(Text.id("subject.id", id)), orEmpty(properties));
        }

        Question.What asResource() {
            return new Question.What(type, id, orEmpty(properties));
        }
    }

    /** What a filter or a search looks for; an id is ignored. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    record EntityTypeDto(String type, @Nullable Map<String, Object> properties) {
        Question.What asResource() {
            return new Question.What(type, null, orEmpty(properties));
        }
    }

    @JsonIgnoreProperties(ignoreUnknown = true)
    record ActionDto(String name, @Nullable Map<String, Object> properties) {
        Question.Action asAction() {
            return new Question.Action(name, orEmpty(properties));
        }
    }

    @JsonIgnoreProperties(ignoreUnknown = true)
    record EvaluationDto(
            EntityDto subject,
            ActionDto action,
            EntityDto resource,
            @Nullable Map<String, Object> context) {
        Question asQuestion() {
            return new Question(subject.asSubject(), action.asAction(), resource.asResource(), orEmpty(context));
        }
    }

    /** The items stay unread until one by one, since an invalid item does not spoil the batch. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    record EvaluationsDto(
            @Nullable EntityDto subject,
            @Nullable ActionDto action,
            @Nullable EntityDto resource,
            @Nullable Map<String, Object> context,
            @Nullable List<JsonNode> evaluations,
            @Nullable OptionsDto options) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    record EvaluationItemDto(
            @Nullable EntityDto subject,
            @Nullable ActionDto action,
            @Nullable EntityDto resource,
            @Nullable Map<String, Object> context) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    record OptionsDto(@Nullable String evaluationsSemantic) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record DecisionDto(boolean decision, @Nullable Map<String, Object> context) {}

    /** A batch with no items is answered as a single evaluation. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record DecisionsDto(
            @Nullable List<DecisionDto> evaluations,
            @Nullable Boolean decision) {}

    record MetadataDto(String policyDecisionPoint, String accessEvaluationEndpoint, String accessEvaluationsEndpoint) {}

    static Map<String, Object> orEmpty(@Nullable Map<String, Object> properties) {
        return requireNonNullElse(properties, Map.of());
    }
}
