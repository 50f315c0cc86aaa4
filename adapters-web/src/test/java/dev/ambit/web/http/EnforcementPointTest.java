package dev.ambit.web.http;

import static dev.ambit.web.http.ServedRoutes.send;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.application.fixture.MockedNode;
import dev.ambit.domain.policy.Permission;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EnforcementPointTest {
    private final AtomicInteger handled = new AtomicInteger();
    private final ServedRoutes server = new ServedRoutes(
            Route.get("/tasks", "Tasks").needs(Permission.parse("task:view")).to(request -> {
                handled.incrementAndGet();
                return Reply.noContent();
            }));

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void theHandlerRunsOnlyForAKnownCallerWhoPassesTheGateWithKnownParameters() {
        assertThat(send(server.to("/tasks")).statusCode()).isEqualTo(401);
        assertThat(send(server.to("/tasks").header("Authorization", "Bearer unknown"))
                        .statusCode())
                .isEqualTo(401);
        assertThat(send(server.as(MockedNode.BOB, "/tasks")).statusCode()).isEqualTo(403);
        assertThat(send(server.as(MockedNode.ANA, "/tasks?dry_run")).statusCode())
                .isEqualTo(400);
        assertThat(handled).hasValue(0);

        assertThat(send(server.as(MockedNode.ANA, "/tasks")).statusCode()).isEqualTo(204);
        assertThat(handled).hasValue(1);
    }
}
