package dev.ambit.persistence.state;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The rows of the tables, with components named like the columns. They are also how the trail shows a change. */
final class Rows {

    private Rows() {}

    record ScopeRow(
            String id,
            String type,
            String name,
            @Nullable String parent,
            Map<String, Object> attributes,
            String source,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
            List<String> aliases,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
            List<String> subjectIds,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String defaultRole) {}

    record SubjectRow(
            String id,
            String type,
            String name,
            String email,
            boolean active,
            Map<String, Object> attributes,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String home,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String source) {}

    record ConfirmationRow(String subject, String source, Instant confirmedAt, Instant lapsesAt) {}

    record RoleRow(String key, @Nullable String scope, String name, Map<String, Object> definition) {}

    record DefinitionJson(
            String description,
            List<String> at,
            List<String> includes,
            boolean hides,
            List<AllowanceJson> allow,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean delegated,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            CeilingJson ceiling) {}

    record CeilingJson(List<AllowanceJson> allow, List<String> includes) {}

    record AllowanceJson(List<String> permissions, List<String> except, String reach, boolean own, String when) {}

    record GrantRow(
            UUID id,
            @Nullable String subject,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Map<String, Object> holders,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Map<String, Object> attributes,

            String role,
            @Nullable String scope,
            @Nullable Instant startsAt,
            @Nullable Instant expiresAt,
            @Nullable String resourceType,
            @Nullable String resourceId,
            @Nullable Map<String, Object> narrowedWhere,
            String source,
            String reason,
            String grantedBy,
            Instant grantedAt) {}

    record TokenRow(
            UUID id,
            String hash,
            String subject,
            String name,
            @Nullable List<String> permissions,
            @Nullable String scope,
            @Nullable Instant expiresAt,
            @Nullable UUID parent,
            String createdBy,
            Instant createdAt) {}

    /** A token on the audit trail, where not even its hash belongs. */
    record TokenJson(
            UUID id,
            String subject,
            String name,
            @Nullable List<String> permissions,
            @Nullable String scope,
            @Nullable Instant expiresAt,
            @Nullable UUID parent) {}

    record ResourceRow(String type, String id, Map<String, Object> attributes) {}

    record PolicyRow(int version, String text, String publishedBy, Instant publishedAt) {}

    record MarkRow(String name, String fingerprint) {}

    record FeedEntryRow(
            String feed,
            boolean delegated,
            String kind,
            String key,
            String about,
            @Nullable GrantRow listedGrant,
            @Nullable Boolean active,
            boolean binding,
            String sender) {}
}
