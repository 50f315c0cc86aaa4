package dev.ambit.web.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ambit.domain.policy.Permission;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.RouteTable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class OpenApiRoutesTest {
    record TaskDto(String taskId, @Nullable Integer size) {}

    private static JsonNode describe(Route.Builder route) throws IOException {
        RouteTable table = new RouteTable(
                List.of(() -> List.of(route.to(request -> Reply.noContent()))), "https://example.org/authz");
        Reply reply = new OpenApiRoutes(() -> table).routes().get(0).handler().handle(null);
        return new ObjectMapper().readTree((byte[]) reply.body());
    }

    @Test
    void aGuardedRouteIsDescribedWithItsRefusalsAndAStrictBody() throws IOException {
        JsonNode api = describe(Route.put("/v1/tasks/{id}", "Save a task")
                .needs(Permission.parse("task:edit"))
                .accepts(TaskDto.class)
                .answers(TaskDto.class));
        JsonNode operation = api.at("/paths/~1v1~1tasks~1{id}/put");

        assertThat(operation.get("responses").fieldNames()).toIterable().contains("200", "400", "401", "403");
        assertThat(operation.get("operationId").asText()).isEqualTo("putTasksById");
        assertThat(api.at("/components/schemas/Task/required")).hasToString("[\"task_id\"]");
        assertThat(api.at("/components/schemas/Task/additionalProperties")).hasToString("false");
        assertThat(api.at("/servers/0/url").asText()).isEqualTo("/authz");
    }

    @Test
    void aPublicRouteAsksForNoToken() throws IOException {
        JsonNode operation = describe(
                        Route.get("/ping", "Alive").open("Tells nothing").answers(TaskDto.class))
                .at("/paths/~1ping/get");

        assertThat(operation.get("security")).hasToString("[]");
        assertThat(operation.get("responses").fieldNames()).toIterable().doesNotContain("401", "403");
    }
}
