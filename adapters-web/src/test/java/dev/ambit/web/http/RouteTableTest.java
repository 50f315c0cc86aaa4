package dev.ambit.web.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.domain.policy.Permission;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteTableTest {
    private static Routes feature(Route.Builder route) {
        return () -> List.of(route.needs(Permission.parse("task:view")).to(request -> Reply.noContent()));
    }

    @Test
    void twoRoutesThatDifferOnlyInAParametersNameAreRefused() {
        Routes first = feature(Route.get("/tasks/{id}", "A task"));

        assertThatThrownBy(() -> new RouteTable(List.of(first, feature(Route.get("/tasks/{key}", "The same")))))
                .hasMessageContaining("GET /tasks/{key} is in the route table twice");
        assertThat(new RouteTable(List.of(first, feature(Route.put("/tasks/{key}", "Another method")))).permissions())
                .containsOnlyKeys("GET /tasks/{id}", "PUT /tasks/{key}");
    }

    @ParameterizedTest
    @CsvSource({
        ",/",
        "https://example.org/,/",
        "https://example.org/authz/,/authz",
        "https://example.org/accès libre,/acc%C3%A8s%20libre"
    })
    void thePublicPathIsThatOfThePublicUrl(String publicUrl, String path) {
        assertThat(new RouteTable(List.of(), publicUrl).publicPath()).isEqualTo(path);
    }
}
