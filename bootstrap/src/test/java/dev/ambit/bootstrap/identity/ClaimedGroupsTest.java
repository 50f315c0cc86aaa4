package dev.ambit.bootstrap.identity;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Commands;
import dev.ambit.bootstrap.support.EventClient;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.web.identity.StandInIssuer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClaimedGroupsTest {
    private static StandInIssuer issuer;
    private static TestServer ambit;

    @BeforeAll
    static void start() {
        issuer = new StandInIssuer();
        ambit = Company.server(issuer).start();
    }

    @AfterAll
    static void stop() {
        ambit.close();
        issuer.close();
    }

    private static Client as(String subject, Object... claims) {
        return ambit.anonymous().bearer(issuer.token(subject, claims));
    }

    private static boolean passing(Object groups, String permission) {
        return ambit.operator()
                .post("/access/v1/evaluation", Company.question("pat", groups, permission))
                .expect(200)
                .json()
                .required("decision")
                .booleanValue();
    }

    @Test
    void onlyAnAliasMakesAMemberAndOnlyForThatJwt() {
        Client stranger = as("ana", "groups", List.of("eng", "/ENG", "/eng/web", 7, List.of("/eng"), "a\0"));
        assertThat(Company.views(stranger, "ana", "specs")).isFalse();
        assertThat(stranger.get("/v1/session").json().required("warnings")).isEmpty();

        Client ana = as("ana", "groups", "/eng", "realm_access", Map.of("roles", List.of("auditor", "other")));
        assertThat(Company.views(ana, "ana", "specs")).isTrue();
        assertThat(Company.views(ana, "ana", "books")).isTrue();
        assertThat(ana.get("/v1/session").json().required("permissions").has("doc/specs"))
                .isTrue();
        assertThat(Company.views(as("ana"), "ana", "specs")).isFalse();
        assertThat(Company.views(ambit.operator(), "ana", "specs")).isFalse();
        ambit.operator().get("/v1/subjects/ana").expect(404);
    }

    @Test
    void aTokenMadeWithTheJwtIsInNoGroup() {
        String token = as("tom", "groups", List.of("/eng"))
                .post("/v1/tokens", "{'name': 'script'}")
                .expect(201)
                .field("token");
        assertThat(Company.views(ambit.anonymous().bearer(token), "tom", "specs"))
                .isFalse();
    }

    @Test
    void aServicePassesGroupsAndADeclaredAttributeKeepsItsMeaning() {
        as("pat")
                .post("/access/v1/evaluation", Company.question("pat", List.of("/eng"), "doc:view"))
                .expect(403);
        assertThat(passing(List.of("auditor", "other"), "doc:edit")).isFalse();
        assertThat(passing(List.of("auditor"), "canteen:enter")).isFalse();
        assertThat(passing(List.of("/eng"), "doc:edit")).isTrue();
        assertThat(passing(List.of("/eng"), "canteen:enter")).isTrue();
    }

    @Test
    void aSubjectSearchCountsPassedGroups() {
        JsonNode found = ambit.operator()
                .post("/access/v1/search/subject", Company.question("any", List.of("/eng"), "doc:edit"))
                .expect(200)
                .json();
        assertThat(found.required("results").findValuesAsText("id"))
                .contains("kim")
                .doesNotContain("gone");
    }

    @Test
    void aClaimedGroupCoversWhatItsMemberDelegates() {
        Client lead = as("lea", "groups", List.of("/leads"));
        as("lea")
                .post("/v1/grants", "{'subject': 'tia', 'role': 'viewer', 'scope': 'specs'}")
                .expect(403);
        ambit.operator().put("/v1/subjects/tia", "{}").expect(201);
        lead.post("/v1/grants", "{'subject': 'tia', 'role': 'editor', 'scope': 'specs'}")
                .expect(403);
        lead.post("/v1/grants", "{'subject': 'tia', 'role': 'viewer', 'scope': 'specs'}")
                .expect(201);
    }

    @Test
    void theTrailHasTheAliasesAndAReplayUsesThem() {
        assertThat(as("rex", "groups", List.of("/eng", "private")).permits("rex", "doc:edit", "1", "folder", "specs"))
                .isTrue();
        JsonNode record =
                ambit.operator().get("/v1/audit?subject=rex").expect(200).json().at("/items/0");
        assertThat(record.at("/details/passed_groups").toString()).isEqualTo("[\"/eng\"]");

        JsonNode flips = ambit.operator()
                .send(
                        "PUT",
                        "/v1/policy?dry_run=true",
                        "application/yaml",
                        Company.POLICY.replace("doc:edit", "doc:view"))
                .expect(200)
                .json()
                .at("/diff/replay/items");
        assertThat(flips.findValuesAsText("subject")).contains("rex");
    }

    @Test
    void explainSaysThatGroupsWereLeftOutForSize() {
        Map<String, Object> question = Client.question("max", "doc:view", "1", "folder", "specs");
        assertThat(as("max").post("/v1/explain", question).expect(200).text()).doesNotContain("claim");
        assertThat(as("max", "hasgroups", true)
                        .post("/v1/explain", question)
                        .expect(200)
                        .text())
                .contains("left the claim out for size");
    }

    @Test
    void aTestFilePassesGroupsAsARequestDoes(@TempDir Path folder) throws IOException {
        String tests = """
        now: 2026-01-01T00:00:00Z
        directory:
          scopes: [{id: specs, type: folder}, {id: eng, type: group, aliases: [/eng]}]
          subjects: [{id: kim}]
          grants: [{group: eng, role: editor, scope: specs}]
          resources: [{type: doc, id: d, attributes: {folder: specs}}]
        tests:
          - {name: other, subject: {id: kim, groups: [eng]}, resource: "doc:d", deny: edit}
          - {name: passed, subject: {id: kim, groups: [/eng]}, resource: "doc:d", allow: edit}
          - {name: declared, subject: {id: kim, properties: {groups: [/eng]}}, resource: "doc:d", allow: edit}
        """;
        Commands.Result result = Commands.run(
                "test",
                Files.writeString(folder.resolve("policy.yaml"), Company.POLICY).toString(),
                Files.writeString(folder.resolve("tests.yaml"), tests).toString());
        assertThat(result.exit()).as("%s", result).isZero();
    }

    @Test
    void aMemberByAliasIsToldOfWhatTheGroupGains() {
        try (EventClient ida = EventClient.with(ambit, issuer.token("ida", "groups", List.of("auditor")))
                .following("subject:ida")) {
            ambit.operator()
                    .post("/v1/grants", "{'group': 'audit', 'role': 'viewer', 'scope': 'leads'}")
                    .expect(201);
            assertThat(ida.expect("changed", "subject:ida").has("revision")).isTrue();
        }
    }

    @Test
    void theAdministratorIsAppointedOnce() {
        Supplier<TestServer> appointing = () -> Company.server(issuer, "--administrator", "first")
                .sharing(ambit)
                .start();
        try (TestServer node = appointing.get()) {
            node.anonymous().bearer(issuer.token("first")).get("/v1/audit").expect(200);
            List<String> grants =
                    node.operator().get("/v1/grants?subject=first").items("id");
            assertThat(grants).hasSize(1);
            node.operator().delete("/v1/grants/" + grants.get(0)).expect(204);
        }
        try (TestServer again = appointing.get()) {
            again.anonymous().bearer(issuer.token("first")).get("/v1/audit").expect(403);
        }
    }
}
