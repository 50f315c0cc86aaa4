package dev.ambit.web.access;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.ambit.web.access.AuthZenDtos.ActionDto;
import dev.ambit.web.access.AuthZenDtos.EntityDto;
import dev.ambit.web.access.AuthZenDtos.EntityTypeDto;
import dev.ambit.web.json.Doc;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The messages of AuthZEN's searches. */
final class SearchDtos {
    private SearchDtos() {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    @Doc(
            example = "{'subject': {'type': 'user'}, 'action': {'name': 'view'}, 'resource': {'type': "
                    + "'professional_travel', 'id': 'lisbon-conference'}}")
    record SubjectSearchDto(
            EntityTypeDto subject,
            ActionDto action,
            EntityDto resource,
            @Nullable Map<String, Object> context,
            @Nullable PageWantedDto page) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    @Doc(
            example = "{'subject': {'type': 'user', 'id': 'ana'}, 'action': {'name': 'view'}, 'resource': "
                    + "{'type': 'professional_travel'}}")
    record ResourceSearchDto(
            EntityDto subject,
            ActionDto action,
            EntityTypeDto resource,
            @Nullable Map<String, Object> context,
            @Nullable PageWantedDto page) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    @Doc(
            example = "{'subject': {'type': 'user', 'id': 'ana'}, 'resource': {'type': 'professional_travel', "
                    + "'id': 'lisbon-conference'}}")
    record ActionSearchDto(
            EntityDto subject,
            EntityDto resource,
            @Nullable Map<String, Object> context,
            @Nullable PageWantedDto page) {}

    @JsonIgnoreProperties(ignoreUnknown = true)
    record PageWantedDto(
            @Nullable Long limit,

            @Doc("The `next_token` of the page before") @Nullable
            String token) {}

    /** The token is empty on the last page; the count is of this page. */
    record PageGivenDto(String nextToken, int count) {}

    record FoundEntitiesDto(PageGivenDto page, List<FoundEntityDto> results) {}

    record FoundEntityDto(String type, String id) {}

    record FoundActionsDto(PageGivenDto page, List<FoundActionDto> results) {}

    record FoundActionDto(String name) {}
}
