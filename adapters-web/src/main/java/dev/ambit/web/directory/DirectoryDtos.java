package dev.ambit.web.directory;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The directory on the wire. What a GET answers can be sent back in a PUT. */
final class DirectoryDtos {

    private DirectoryDtos() {}

    record ScopeDto(
            String id,
            String type,
            String name,
            @Nullable String parent,
            Map<String, Object> attributes,
            String source) {}

    record ScopeInputDto(
            @Nullable String id,
            String type,
            @Nullable String name,
            @Nullable String parent,
            @Nullable Map<String, Object> attributes,
            @Nullable String source,
            @Nullable String reason) {}

    record SubjectDto(
            String id, String type, String name, String email, boolean active, Map<String, Object> attributes) {}

    record SubjectInputDto(
            @Nullable String id,
            @Nullable String type,
            @Nullable String name,
            @Nullable String email,
            @Nullable Boolean active,
            @Nullable Map<String, Object> attributes,
            @Nullable String reason) {}

    record ResourceDto(String type, String id, Map<String, Object> attributes) {}

    record ResourceInputDto(
            @Nullable String type,
            @Nullable String id,
            @Nullable Map<String, Object> attributes,
            @Nullable String reason) {}

    record RoleDto(
            String name,
            @Nullable String scope,
            String description,
            List<String> at,
            List<String> includes,
            boolean hides,
            List<AllowanceDto> allow) {}

    record RoleInputDto(
            @Nullable String name,
            @Nullable String scope,
            @Nullable String description,
            @Nullable List<String> at,
            @Nullable List<String> includes,
            @Nullable Boolean hides,
            @Nullable List<AllowanceDto> allow,
            @Nullable String reason) {}

    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    record AllowanceDto(
            List<String> permissions,
            @Nullable List<String> except,
            @Nullable String reach,
            @Nullable Boolean own,
            @Nullable String when) {}

    record GrantDto(
            UUID id,
            String subject,
            String role,
            @Nullable String scope,
            @Nullable Instant startsAt,
            @Nullable Instant expiresAt,
            Map<String, WhereDto> where,
            @Nullable NarrowedToDto resource,
            String reason,
            String source,
            String grantedBy,
            Instant grantedAt) {}

    record GrantInputDto(
            String subject,
            String role,
            @Nullable String scope,
            @Nullable String startsAt,
            @Nullable String expiresAt,
            @Nullable Map<String, WhereDto> where,
            @Nullable NarrowedToDto resource,
            @Nullable String reason) {}

    /** A timestamp that is left out stays as it is; null opens that end. */
    record GrantChangeDto(
            @Nullable JsonNode startsAt,
            @Nullable JsonNode expiresAt,
            @Nullable String reason) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record WhereDto(String mode, @Nullable Object value) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record NarrowedToDto(String type, @Nullable String id) {}

    record ImportDto(
            boolean dryRun,
            CountsDto scopes,
            CountsDto subjects,
            CountsDto roles,
            CountsDto grants,
            CountsDto resources,
            List<String> samples,
            List<String> warnings) {}

    record CountsDto(long created, long updated, long unchanged, long removed) {}
}
