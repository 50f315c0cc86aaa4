package dev.ambit.web.access;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.ambit.application.access.Question;
import dev.ambit.application.access.SqlRenderer;
import dev.ambit.application.input.Fields;
import dev.ambit.web.access.AuthZenDtos.ActionDto;
import dev.ambit.web.access.AuthZenDtos.EntityDto;
import dev.ambit.web.access.AuthZenDtos.EntityTypeDto;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The messages of the explanation, the filter and the permission map. */
final class AnswerDtos {

    private AnswerDtos() {}

    record ExplanationDto(
            boolean decision,
            String reason,
            String code,
            List<AllowanceUsedDto> grants,
            List<RuleUsedDto> rules,
            List<String> unknown,
            List<MissDto> missed,
            List<String> warnings) {}

    record AllowanceUsedDto(
            @Nullable UUID id,
            String role,
            @Nullable String scope,
            String source,
            @Nullable Instant expiresAt,
            String declaredBy,
            int allowance,
            String reach,
            boolean own,
            String when) {}

    record RuleUsedDto(String name, String effect, String reason, String when, boolean certain) {}

    record MissDto(AllowanceUsedDto grant, String obstacle) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    record FilterRequestDto(
            EntityDto subject,
            ActionDto action,
            EntityTypeDto resource,
            @Nullable Map<String, Object> context,
            @Nullable SqlOptionsDto sql) {
        Question asQuestion() {
            return new Question(
                    subject.asSubject(), action.asAction(), resource.asResource(), AuthZenDtos.orEmpty(context));
        }
    }

    /** A column is a name, or an object with a {@code name} and a {@code type}. */
    record SqlOptionsDto(
            @Nullable String placeholder, @Nullable Map<String, Object> columns) {
        SqlRenderer.Dialect asDialect() {
            Map<String, SqlRenderer.Column> named = new LinkedHashMap<>();
            AuthZenDtos.orEmpty(columns).forEach((attribute, column) -> {
                Fields fields = Fields.of(
                                "sql.columns." + attribute,
                                column instanceof String name ? Map.of("name", name) : column)
                        .only("name", "type");
                named.put(attribute, new SqlRenderer.Column(fields.text("name"), fields.text("type")));
            });
            return new SqlRenderer.Dialect(
                    requireNonNullElse(placeholder, SqlRenderer.Dialect.DEFAULT.placeholder()), named);
        }
    }

    record FilterDto(String kind, Map<String, Object> condition, SqlDto sql) {}

    record SqlDto(String where, List<Object> params) {}

    record SessionDto(
            String id,
            String type,
            String name,
            String email,
            List<HeldRoleDto> roles,
            Map<String, List<String>> permissions,
            Map<String, List<String>> conditional,
            Map<String, List<String>> subtree,
            List<String> warnings) {}

    record HeldRoleDto(String role, @Nullable String scope, String source) {}
}
