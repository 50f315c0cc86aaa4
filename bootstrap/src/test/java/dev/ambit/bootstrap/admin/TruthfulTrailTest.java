package dev.ambit.bootstrap.admin;

import static dev.ambit.bootstrap.admin.Firm.grant;
import static dev.ambit.bootstrap.admin.Firm.trail;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.bootstrap.support.Warnings;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The trail says what was answered, to whom, and why. */
class TruthfulTrailTest {

    private static final TestServer AMBIT = Firm.start(Firm.POLICY);

    @AfterAll
    static void stop() {
        AMBIT.close();
    }

    /** The records of one request, oldest first, each as "action decision code". */
    private static List<String> recorded(Client client, Function<Client, Client.Answer> request, int status) {
        List<String> lines = new ArrayList<>();
        String id = request.apply(client).expect(status).header("X-Request-ID");
        trail(AMBIT, "kind=decision&request_id=" + id)
                .forEach(r -> lines.add(
                        0,
                        r.get("action").asText() + " " + r.get("decision") + " "
                                + r.at("/details/code").asText()));
        return lines;
    }

    @Test
    void whatIsOnesOwnIsAnAllowWithACodeOfItsOwn() {
        Client ben = AMBIT.as("ben");
        String made = ben.post("/v1/tokens", "{'name': 'x'}").field("id");

        assertThat(recorded(ben, c -> c.get("/v1/tokens"), 200)).containsExactly("filter true oneself");
        assertThat(recorded(ben, c -> c.post("/v1/tokens", "{'name': 'y'}"), 201))
                .containsExactly("check true oneself");
        assertThat(recorded(ben, c -> c.delete("/v1/tokens/" + made), 204)).containsExactly("check true oneself");
        assertThat(recorded(ben, c -> c.get("/v1/subjects/ben/scopes"), 200))
                .containsExactly("gate true oneself", "filter true oneself");
        assertThat(recorded(AMBIT.operator(), c -> c.post("/v1/tokens", "{'name': 'z'}"), 201))
                .containsExactly("check true granted");
        assertThat(ben.get("/v1/tokens").items("subject")).containsOnly("ben");
    }

    @Test
    void eachRecordNamesTheTokenAndTellsAmbitFromASubjectOfItsName() {
        AMBIT.operator().put("/v1/subjects/system", "{}").expect(201);
        grant(AMBIT.operator(), "system", "admin", "b").expect(201);
        Client.Answer token = AMBIT.operator().post("/v1/tokens", "{'subject': 'system', 'name': 'x'}");

        String request = grant(AMBIT.anonymous().bearer(token.field("token")), "ana", "viewer", "b")
                .expect(201)
                .header("X-Request-ID");

        assertThat(trail(AMBIT, "request_id=" + request)).hasSizeGreaterThan(2).allSatisfy(record -> {
            assertThat(record.at("/details/token_id").asText()).isEqualTo(token.field("id"));
            assertThat(record.at("/details/by_ambit").toString()).isEqualTo("false");
        });
        assertThat(trail(AMBIT, "action=policy.published")
                        .get(0)
                        .at("/details/by_ambit")
                        .toString())
                .isEqualTo("true");
    }

    @Test
    void aRefusedWriteIsOnTheTrailWithoutWhatMayBeASecret() {
        Client operator = AMBIT.operator();
        assertThat(recorded(operator, c -> c.delete("/v1/scopes/a"), 409)).endsWith("refusal false conflict");
        assertThat(recorded(operator, c -> grant(c, "ana", "nobody", "a"), 422))
                .endsWith("refusal false unprocessable");
        assertThat(recorded(operator, c -> c.send("PUT", "/v1/policy", "application/yaml", "ambit: 7"), 422))
                .endsWith("refusal false unprocessable");
        assertThat(recorded(operator, c -> c.with("If-Match", "\"old\"").put("/v1/subjects/ben", "{}"), 412))
                .endsWith("refusal false outdated");
        assertThat(recorded(operator, c -> c.delete("/v1/tokens/ambit_secret"), 404))
                .endsWith("refusal false not_found");
        assertThat(trail(AMBIT, "action=refusal").toString()).doesNotContain("ambit_secret");
    }

    @Test
    void wrongTokensAreCountedAndLearnNoRevision() {
        for (int i = 0; i < 200; i++) {
            AMBIT.anonymous().bearer("wrong").get("/v1/session").expect(401);
        }
        for (String revision : List.of("999999", "soon")) {
            assertThat(AMBIT.anonymous()
                            .bearer("wrong")
                            .with("Ambit-Min-Revision", revision)
                            .get("/v1/session")
                            .expect(401)
                            .text())
                    .doesNotContain("evision");
        }

        List<JsonNode> records = trail(AMBIT, "action=authentication");
        assertThat(records).hasSizeLessThan(10);
        assertThat(records.stream()
                        .mapToInt(record -> record.at("/details/count").asInt())
                        .sum())
                .isEqualTo(202);
    }

    @Test
    void aDecisionThatFailsIsADenyThatIsLoggedAndCounted() throws SQLException {
        AMBIT.operator()
                .put("/v1/resources/doc/broken", "{'attributes': {'project': 'ap'}}")
                .expect(201);
        try (Connection connection = AMBIT.database().dataSource().getConnection();
                Statement statement = connection.createStatement();
                Warnings warnings = new Warnings()) {
            statement.execute("UPDATE ambit.resources SET attributes = '{\"project\": 7}'");

            assertThat(AMBIT.operator().permits("adm", "doc:view", "broken")).isFalse();

            assertThat(warnings.lines())
                    .anyMatch(line -> line.contains("must be of type string") && line.contains("at dev.ambit.domain"));
            assertThat(AMBIT.operator().get("/metrics").text()).contains("ambit_decision_failures_total 1.0");
        }
    }
}
