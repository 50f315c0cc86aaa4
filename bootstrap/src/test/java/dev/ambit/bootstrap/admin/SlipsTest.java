package dev.ambit.bootstrap.admin;

import static dev.ambit.bootstrap.admin.Firm.POLICY;
import static dev.ambit.bootstrap.admin.Firm.grant;
import static dev.ambit.bootstrap.admin.Firm.may;
import static dev.ambit.bootstrap.admin.Firm.publish;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** An ordinary slip neither destroys nor hides anything. */
class SlipsTest {

    private final TestServer ambit = Firm.start(POLICY);
    private final Client operator = ambit.operator();

    @AfterEach
    void stop() {
        ambit.close();
    }

    private List<String> warningsOf(String query, String csv) {
        List<String> warnings = new ArrayList<>();
        operator.send("POST", "/v1/import" + query, "text/csv", csv)
                .expect(200)
                .json()
                .get("warnings")
                .forEach(warning -> warnings.add(warning.asText()));
        return warnings;
    }

    @Test
    void aParentThatIsLeftOutRevokesNothing() {
        grant(operator, "ana", "viewer", "ap").expect(201);

        assertThat(operator.put("/v1/scopes/ap", "{'type': 'project', 'name': 'New'}")
                        .expect(409)
                        .field("detail"))
                .contains("\"parent\": null");
        assertThat(operator.post("/v1/import", "{'scopes': [{'id': 'ap', 'type': 'project'}]}")
                        .expect(422)
                        .field("detail"))
                .contains("\"parent\": null");
        assertThat(may(operator, "ana", "doc:view")).isTrue();

        operator.put("/v1/scopes/aq", "{'type': 'project'}").expect(200);
        operator.put("/v1/scopes/ap", "{'type': 'project', 'parent': null}").expect(200);
        assertThat(may(operator, "ana", "doc:view")).isFalse();
    }

    @Test
    void theGrantsOnAResourceEndWithIt() {
        operator.put("/v1/resources/doc/7", "{'attributes': {'project': 'ap'}}").expect(201);
        grant(operator, "ana", "viewer", null, "resource", Map.of("type", "doc", "id", "7"))
                .expect(201);
        grant(
                        operator,
                        "ben",
                        "viewer",
                        "a",
                        "resource",
                        Map.of("type", "doc"),
                        "where",
                        Map.of("id", Map.of("mode", "literal", "value", "7")))
                .expect(201);
        grant(operator, "ana", "viewer", null, "resource", Map.of("type", "doc", "id", "8"))
                .expect(201);
        grant(operator, "ana", "admin", null, "resource", Map.of("type", "ambit.scopes", "id", "b"))
                .expect(201);

        operator.delete("/v1/resources/doc/7").expect(204);
        operator.put("/v1/resources/doc/7", "{'attributes': {'project': 'ap'}}").expect(201);
        operator.delete("/v1/scopes/b").expect(204);
        operator.put("/v1/scopes/b", "{'type': 'tenant'}").expect(201);

        assertThat(may(operator, "ana", "doc:view")).isFalse();
        assertThat(may(operator, "ben", "doc:view")).isFalse();
        ambit.as("ana").get("/v1/scopes/b").expect(403);
        assertThat(operator.permits("ana", "doc:view", "8")).isTrue();
    }

    @Test
    void anImportNamesTheWiderGrantThatStays() {
        String header = "subject,role,scope,expires_at\n";
        assertThat(warningsOf("", header + "ana,editor,ap,\n")).isEmpty();
        String open = operator.get("/v1/grants?subject=ana").items("id").get(0);

        assertThat(warningsOf("", header + "ana,editor,ap,2026-01-01\n"))
                .singleElement()
                .asString()
                .contains(open, "wider");
        assertThat(warningsOf("", "subject,role,scope,where.grade\nana,editor,ap,open\n"))
                .singleElement()
                .asString()
                .contains(open);
        assertThat(warningsOf("", header + "ana,editor,aq,\nana,viewer,ap,\n")).isEmpty();
    }

    @Test
    void aDryRunWarnsOfEachSubjectAndGrantThatItBringsBack() {
        operator.delete(grant(operator, "ana", "viewer", "ap").header("Location"))
                .expect(204);
        operator.patch(
                        grant(operator, "ben", "viewer", "ap").header("Location"),
                        "{'expires_at': '2030-01-01T00:00:00Z'}")
                .expect(200);
        assertThat(warningsOf("?dry_run=true", "subject,role,scope\nana,viewer,ap\nben,viewer,ap\nana,editor,ap\n"))
                .hasSize(2)
                .allMatch(warning -> warning.contains("brings back the grant of viewer"));

        String people = IntStream.range(0, 1005)
                .mapToObj(i -> "p" + i + ",false\n")
                .collect(Collectors.joining("", "id,active\n", ""));
        warningsOf("", people);
        List<String> warnings = warningsOf("?dry_run=true", people.replace("false", "true"));
        assertThat(warnings).hasSize(1001).endsWith("5 more subjects are reactivated, 1005 in all");
        assertThat(warnings.get(0)).contains("reactivates the subject 'p0'");
    }

    @Test
    void aPolicyCannotRetypeAnAttributeThatNarrowsAGrant() {
        String ofDocs = "[view, edit], scope: project, attributes: {grade: string}";
        for (Map<String, String> entry : List.of(Map.of("mode", "literal", "value", "open"), Map.of("mode", "self"))) {
            String narrowed = grant(operator, "ana", "viewer", "ap", "where", Map.of("grade", entry))
                    .expect(201)
                    .header("Location");
            assertThat(publish(ambit, POLICY.replace(ofDocs, ofDocs.replace("string", "int")))
                            .expect(422)
                            .field("detail"))
                    .contains("where.grade");
            publish(ambit, POLICY.replace(ofDocs, "[view, edit], scope: project"))
                    .expect(422);
            publish(
                            ambit,
                            POLICY.replace(
                                    "[pay], scope: project, attributes: {grade: string}",
                                    "[pay], scope: project, attributes: {grade: int}"))
                    .expect(200);
            operator.delete(narrowed).expect(204);
            publish(ambit, POLICY).expect(200);
        }
    }

    @Test
    void aGrantDoesNotCountBeforeItWasMadeHoweverItIsChangedLater() {
        String made = grant(operator, "ana", "viewer", "ap", "starts_at", "2019-01-01T00:00:00Z")
                .header("Location");
        Instant soonAfter = ambit.clock().instant().plusSeconds(60);
        ambit.clock().advance(Duration.ofHours(1));
        operator.patch(made, "{'expires_at': '2090-01-01T00:00:00Z'}").expect(200);

        assertThat(operator.get("/v1/scopes/ap/members?at=2020-01-01T00:00:00Z").items("id"))
                .isEmpty();
        assertThat(operator.get("/v1/subjects/ana/scopes?at=2020-01-01T00:00:00Z")
                        .items("id"))
                .isEmpty();
        assertThat(operator.get("/v1/scopes/ap/members?at=" + soonAfter).items("id"))
                .containsExactly("ana");
    }
}
