package dev.ambit.bootstrap.nodes;

import static dev.ambit.bootstrap.support.Tenant.POLICY;
import static dev.ambit.bootstrap.support.Tenant.allowing;
import static dev.ambit.bootstrap.support.Tenant.may;
import static dev.ambit.bootstrap.support.Tenant.terms;
import static dev.ambit.bootstrap.support.Tenant.under;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.application.state.Exclusive;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Contents;
import dev.ambit.bootstrap.support.Tenant;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.bootstrap.support.Together;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class TwoNodesTest {
    private static TestServer one;
    private static TestServer two;

    private final Tenant t = Tenant.on(one);

    @BeforeAll
    static void start() {
        one = Tenant.server().start();
        two = Tenant.server().sharing(one).start();
    }

    @AfterAll
    static void stop() {
        two.close();
        one.close();
    }

    private static Client after(Client.Answer write) {
        return two.operator().with("Ambit-Min-Revision", write.header("Ambit-Revision"));
    }

    @Test
    void aRequestThatNamesARevisionSeesThatWriteOnTheOtherNode() {
        two.operator()
                .with("Ambit-Min-Revision", "999999999")
                .get("/v1/session")
                .expect(503);
        two.operator().with("Ambit-Min-Revision", "soon").get("/v1/session").expect(400);
        for (int i = 0; i < 10; i++) {
            Client.Answer granted = one.operator()
                    .post("/v1/grants", terms(t.ana(), "viewer", t.lab()))
                    .expect(201);
            assertThat(may(after(granted), t.ana(), "view", t.lab())).isTrue();
            Client.Answer revoked =
                    one.operator().delete(granted.header("Location")).expect(204);
            assertThat(may(after(revoked), t.ana(), "view", t.lab())).isFalse();
        }
    }

    @Test
    void aRevocationReachesTheOtherNodeUnaskedAndStopsItsWritesAtOnce() {
        Client.Answer token = one.operator()
                .post("/v1/tokens", Map.of("subject", t.delegate(), "name", "x"))
                .expect(201);
        after(token).bearer(token.field("token")).get("/v1/grants").expect(200);
        Client delegate = two.anonymous().bearer(token.field("token"));

        one.operator()
                .delete("/v1/grants/"
                        + one.operator()
                                .get("/v1/grants?subject=" + t.delegate())
                                .items("id")
                                .get(0))
                .expect(204);
        delegate.post("/v1/grants", terms(t.ana(), "viewer", t.lab())).expect(403);

        one.operator().delete("/v1/tokens/" + token.field("id")).expect(204);
        await().until(() -> delegate.get("/v1/session").status() == 401);
    }

    @Test
    void ofEditorsWhoReadTheSameVersionOnEitherNodeOnlyOneSaves() {
        String path = "/v1/subjects/" + t.ana();
        Client.Answer saved = one.operator()
                .put(path, "{'attributes': {'level': 1, 'b': 2.50, 'a': [1e3, {'zz': 1, 'y': null}]}}")
                .expect(200);
        assertThat(after(saved).get(path).header("ETag")).isNotNull().isEqualTo(saved.header("ETag"));
        two.operator().with("If-None-Match", "*").put(path, "{}").expect(412);

        Queue<Integer> statuses = new ConcurrentLinkedQueue<>();
        Together.run(
                6,
                i -> statuses.add((i % 2 == 0 ? one : two)
                        .operator()
                        .with("If-Match", saved.header("ETag"))
                        .put(path, Map.of("name", "n" + i))
                        .status()));
        assertThat(statuses).containsOnly(200, 412).containsOnlyOnce(200);
    }

    @Test
    void scheduledWorkRunsOnOneNodeAtATime() {
        Exclusive first = one.server().part(Exclusive.class);
        Exclusive second = two.server().part(Exclusive.class);
        assertThat(first.tryRun(
                        "work",
                        () -> assertThat(second.tryRun("work", () -> {})).isFalse()))
                .isTrue();
        assertThat(second.tryRun("work", () -> {})).isTrue();
    }

    @Test
    void afterConcurrentWritesOfEveryKindEachNodeEqualsAFreshLoad() {
        Queue<Integer> statuses = new ConcurrentLinkedQueue<>();
        Together.run(4, thread -> {
            Random random = new Random(thread);
            Client node = (thread % 2 == 0 ? one : two).operator();
            for (int i = 0; i < 80; i++) {
                statuses.add(write(node, random).status());
            }
        });
        assertThat(statuses).contains(200, 201, 204).allMatch(status -> status < 500 && status != 400 && status != 403);

        try (TestServer fresh = Tenant.server().sharing(one).start()) {
            await().untilAsserted(() -> {
                assertThat(Contents.of(one)).isEqualTo(Contents.of(fresh));
                assertThat(Contents.of(two)).isEqualTo(Contents.of(fresh));
            });
        }
    }

    private Client.Answer write(Client node, Random random) {
        String subject = pick(random, t.ana(), t.ben(), t.delegate());
        String scope = pick(random, t.department(), t.lab(), t.annex());
        String end = "2099-01-01T00:00:0" + random.nextInt(9) + ".123456789+02:00";
        return switch (random.nextInt(16)) {
            case 0 ->
                node.put("/v1/scopes/" + scope, under(pick(random, t.root(), t.root(), t.lab(), t.annex(), null)));
            case 1 ->
                random.nextInt(3) == 0
                        ? node.delete("/v1/scopes/" + scope)
                        : node.put("/v1/scopes/" + scope, under(t.root()));
            case 2 ->
                random.nextInt(4) == 0
                        ? node.delete("/v1/subjects/" + subject)
                        : node.put("/v1/subjects/" + subject, "{}");
            case 3 ->
                node.put(
                        "/v1/subjects/" + subject,
                        Map.of(
                                "attributes",
                                Map.of("level", random.nextLong(), "x", pick(random, 1e20, -0.0, 2.0, 1e-9))));
            case 4 -> node.put("/v1/roles/helper?scope=" + scope, allowing(pick(random, "task:*", "task:view")));
            case 5 -> node.delete("/v1/roles/helper?scope=" + scope);
            case 6 ->
                node.post(
                        "/v1/tokens",
                        Map.of(
                                "subject",
                                subject,
                                "name",
                                "x",
                                "scope",
                                scope,
                                "permissions",
                                List.of("task:*"),
                                "expires_at",
                                end));
            case 7 ->
                node.send(
                        "PUT",
                        "/v1/policy",
                        "application/yaml",
                        POLICY.replace("archive]", "archive, extra" + random.nextInt(9) + "]"));
            case 8, 9, 10 -> {
                Client.Answer grants = node.get("/v1/grants?subject=" + subject);
                String grant =
                        "/v1/grants/" + grants.items("id").stream().findFirst().orElse("none");
                yield random.nextBoolean() ? node.delete(grant) : node.patch(grant, Map.of("expires_at", end));
            }
            case 11 ->
                node.post(
                        "/v1/grants",
                        terms(
                                subject,
                                "viewer",
                                scope,
                                "where",
                                Map.of(
                                        "hours",
                                        Map.of(
                                                "mode",
                                                "literal",
                                                "value",
                                                List.<Object>of(3, 2.0, -0.0, 1e20)
                                                        .get(random.nextInt(4))))));
            default -> node.post("/v1/grants", terms(subject, pick(random, "viewer", "editor", "helper"), scope));
        };
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
