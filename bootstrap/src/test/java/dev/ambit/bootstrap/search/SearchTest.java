package dev.ambit.bootstrap.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SearchTest {
    private static final String WHO =
            "'subject': {'type': 'user'}, 'resource': {'type': 'doc', 'id': 'd1'}, 'action': {'name': '%s'}";
    private static final String WHAT =
            "'subject': {'type': 'user', 'id': '%s'}, 'action': {'name': '%s'}, 'resource': {'type': 'doc', 'properties': {%s}}";
    private static final String HOW =
            "'subject': {'type': 'user', 'id': '%s'}, 'resource': {'type': 'doc', 'id': 'd1', 'properties': {%s}}";

    private static TestServer server;

    @BeforeAll
    static void start() {
        server = Library.start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void withoutTheRightToEvaluateOnlySearchesAboutOneselfAreAnswered() {
        Client ana = server.as("ana");

        search(ana, "subject", WHO.formatted("view")).expect(403);
        search(ana, "resource", WHAT.formatted("bo", "view", "")).expect(403);
        search(ana, "action", HOW.formatted("bo", "")).expect(403);
        assertThat(found(search(ana, "resource", WHAT.formatted("ana", "edit", ""))))
                .containsExactly("d1", "d2");
        assertThat(found(search(ana, "action", HOW.formatted("ana", "")))).containsExactly("view", "edit");
    }

    @Test
    void ownSearchStaysWithinTheTokensLimits() {
        Client inB = Library.narrowed(server, "ana", "scope", "b");

        assertThat(found(search(inB, "resource", WHAT.formatted("ana", "view", ""))))
                .containsExactly("d3");
        assertThat(found(search(inB, "action", HOW.formatted("ana", "")))).isEmpty();
    }

    @Test
    void selectingByAValueTellsNothingOfRecordsThatTheAskerMayNotSee() {
        String bySecret = WHAT.formatted("ed", "archive", "'secret': 'x'");

        assertThat(found(search(server.as("ed"), "resource", bySecret))).isEmpty();
        assertThat(found(search(server.as("ed"), "resource", WHAT.formatted("ed", "archive", ""))))
                .containsExactly("d1", "d2");
        assertThat(found(search(server.operator(), "resource", bySecret))).containsExactly("d1");
        assertThat(found(search(server.as("ana"), "resource", WHAT.formatted("ana", "edit", "'secret': 'x'"))))
                .containsExactly("d1");
    }

    @Test
    void subjectSearchFindsActiveHoldersOfTheTypeCustomRolesAndThoseWhomARuleAllows() {
        assertThat(found(search(server.operator(), "subject", WHO.formatted("view"))))
                .containsExactly("ana", "bo");
        assertThat(found(search(
                        server.operator(), "subject", WHO.formatted("view").replace("user", "service"))))
                .containsExactly("bot");
        assertThat(found(search(server.operator(), "subject", WHO.formatted("archive"))))
                .containsExactly("ed");
        assertThat(found(search(server.operator(), "subject", WHO.formatted("audit"))))
                .containsExactly("flo");
    }

    @Test
    void tokenOfAnotherSearchOrOfNoneIsRefused() {
        String token = next(search(server.operator(), "subject", WHO.formatted("view") + ", 'page': {'limit': 1}"));
        String page = ", 'page': {'token': '" + token + "'}";

        assertThat(search(server.operator(), "subject", WHO.formatted("edit") + page)
                        .expect(400)
                        .field("detail"))
                .contains("another search");
        search(server.operator(), "subject", WHO.formatted("view") + ", 'context': {'x': 1}" + page)
                .expect(400);
        search(server.operator(), "action", HOW.formatted("ana", "") + page).expect(400);
        search(server.operator(), "subject", WHO.formatted("view") + ", 'page': {'token': 'x'}")
                .expect(400);
        search(server.operator(), "subject", WHO.formatted("view") + ", 'page': {'limit': -1}")
                .expect(400);
        Client.Answer rest = search(server.operator(), "subject", WHO.formatted("view") + page);
        assertThat(found(rest)).containsExactly("bo");
        assertThat(next(rest)).isEmpty();
    }

    @Test
    void longAnswerWithNoLimitSaysThatItGoesOnAndSparseMatchesAreAllFound() {
        List<Map<String, Object>> robots = IntStream.range(1000, 2500)
                .mapToObj(i -> Map.<String, Object>of(
                        "id", "r" + i, "type", "robot", "attributes", Map.of("auditor", i % 700 == 0)))
                .toList();
        server.operator().post("/v1/import", Map.of("subjects", robots)).expect(200);
        String auditors = WHO.formatted("audit").replace("'user'", "'robot'");
        String all = auditors.replace("'robot'", "'robot', 'properties': {'auditor': true}");

        Client.Answer first = search(server.operator(), "subject", all);
        Client.Answer rest = search(server.operator(), "subject", all + ", 'page': {'token': '" + next(first) + "'}");

        assertThat(found(first)).hasSize(1000).endsWith("r1999");
        assertThat(found(rest)).hasSize(500).startsWith("r2000");
        assertThat(next(rest)).isEmpty();
        assertThat(found(search(server.operator(), "subject", auditors + ", 'page': {'limit': 5}")))
                .containsExactly("r1400", "r2100");
    }

    @Test
    void whenStoredResourcesCannotBeReadEverySearchFails() throws SQLException {
        try (Connection connection = server.database().dataSource().getConnection();
                Statement sql = connection.createStatement()) {
            sql.execute("ALTER TABLE ambit.resources RENAME TO away");
            try {
                search(server.operator(), "subject", WHO.formatted("view")).expect(503);
                search(server.operator(), "resource", WHAT.formatted("ana", "view", ""))
                        .expect(503);
                search(server.operator(), "action", HOW.formatted("ana", "")).expect(503);
            } finally {
                sql.execute("ALTER TABLE ambit.away RENAME TO resources");
            }
        }
    }

    @Test
    void trailSaysWhatASubjectSearchAskedAndHasNoRecordOfACandidate() {
        search(server.operator().with("X-Request-ID", "who"), "subject", WHO.formatted("view"))
                .expect(200);

        Client.Answer trail = server.operator().get("/v1/audit?request_id=who");

        assertThat(trail.items("permission")).containsOnly("ambit.decisions:evaluate");
        assertThat(trail.text()).contains("who has doc:view on 'd1'");
    }

    @Test
    void metadataNamesTheSearches() {
        Client.Answer metadata = server.anonymous().get("/.well-known/authzen-configuration");

        for (String kind : List.of("subject", "resource", "action")) {
            assertThat(metadata.field("search_" + kind + "_endpoint"))
                    .isEqualTo(server.url() + "/access/v1/search/" + kind);
        }
    }

    private static Client.Answer search(Client client, String kind, String fields) {
        return client.post("/access/v1/search/" + kind, "{" + fields + "}");
    }

    private static List<String> found(Client.Answer answer) {
        JsonNode results = answer.expect(200).json().required("results");
        return results.findValuesAsText(results.path(0).has("name") ? "name" : "id");
    }

    private static String next(Client.Answer answer) {
        return answer.expect(200).json().requiredAt("/page/next_token").asText();
    }
}
