package dev.ambit.web.access;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.application.access.Question;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.Text;
import dev.ambit.web.json.Doc;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The messages of the AuthZEN Authorization API, which has readers ignore the fields that they do not know. */
final class AuthZenDtos {

    private AuthZenDtos() {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    @Doc("A subject or a resource")
    record EntityDto(
            String type,
            String id,

            @Doc("Attributes that override the stored ones; null makes one unknown") @Nullable
            Map<String, Object> properties) {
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
    @Doc(
            value = "May this subject do this to this resource?",
            example = "{'subject': {'type': 'user', 'id': 'ana'}, 'action': {'name': 'edit'}, 'resource': "
                    + "{'type': 'professional_travel', 'id': 'lisbon-conference'}}")
    record EvaluationDto(
            EntityDto subject,
            ActionDto action,
            EntityDto resource,
            @Nullable Map<String, Object> context) {
        Question asQuestion() {
            return new Question(subject.asSubject(), action.asAction(), resource.asResource(), orEmpty(context));
        }
    }

    /** Each item is parsed on its own, so that an invalid one does not fail the batch. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    @Doc(
            value = "The top-level fields are defaults that an item replaces whole",
            example = "{'subject': {'type': 'user', 'id': 'ana'}, 'action': {'name': 'edit'}, 'evaluations': "
                    + "[{'resource': {'type': 'professional_travel', 'id': 'lisbon-conference'}}, {'resource': "
                    + "{'type': 'professional_travel', 'id': 'rhone-field-work'}}]}")
    record EvaluationsDto(
            @Nullable EntityDto subject,
            @Nullable ActionDto action,
            @Nullable EntityDto resource,
            @Nullable Map<String, Object> context,
            @Doc(as = EvaluationItemDto.class) @Nullable List<JsonNode> evaluations,
            @Nullable OptionsDto options) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    record EvaluationItemDto(
            @Nullable EntityDto subject,
            @Nullable ActionDto action,
            @Nullable EntityDto resource,
            @Nullable Map<String, Object> context) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    record OptionsDto(
            @Doc(choices = {"execute_all", "deny_on_first_deny", "permit_on_first_permit"}) @Nullable
            String evaluationsSemantic) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    @Doc(example = "{'decision': true}")
    record DecisionDto(
            boolean decision,

            @Doc("Why an item of a batch is invalid") @Nullable
            Map<String, Object> context) {}

    /** A batch with no items is answered as a single evaluation. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @Doc(example = "{'evaluations': [{'decision': true}, {'decision': false}]}")
    record DecisionsDto(
            @Nullable List<DecisionDto> evaluations,

            @Doc("Instead of `evaluations`, for a batch with no items") @Nullable
            Boolean decision) {}

    record MetadataDto(
            String policyDecisionPoint,
            String accessEvaluationEndpoint,
            String accessEvaluationsEndpoint,
            String searchSubjectEndpoint,
            String searchResourceEndpoint,
            String searchActionEndpoint) {}

    static Map<String, Object> orEmpty(@Nullable Map<String, Object> properties) {
        return requireNonNullElse(properties, Map.of());
    }
}
