package dev.ambit.bootstrap.admin;

import static dev.ambit.bootstrap.support.Tenant.POLICY;
import static dev.ambit.bootstrap.support.Tenant.allowing;
import static dev.ambit.bootstrap.support.Tenant.may;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.application.input.BadFile;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Tenant;
import dev.ambit.bootstrap.support.TestServer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PublishingTest {
    private static Client.Answer publish(Client client, String policy) {
        return client.send("PUT", "/v1/policy?reason=Review", "application/yaml", policy);
    }

    @Test
    void aPolicyIsPublishedWholeAndOnlyIfNothingInUseLosesItsMeaning() {
        try (TestServer ambit = Tenant.server().start()) {
            Tenant t = Tenant.on(ambit);
            String grant = t.grant(t.ana(), "spare", t.lab());
            String narrowed = t.grant(
                    t.ben(), "viewer", t.lab(), "where", Map.of("team", Map.of("mode", "literal", "value", "a")));
            t.operator().put("/v1/roles/archivist", allowing("task:archive")).expect(201);
            String token = t.asDelegate()
                    .post("/v1/tokens", "{'name': 'x', 'permissions': ['task:archive']}")
                    .expect(201)
                    .field("id");
            String smaller = POLICY.replace("spare:", "other:")
                    .replace(", archive]", "]")
                    .replace(", team: string", "")
                    .replace("[\"task:bill\"]", "[\"task:edit\"]");
            t.grant(t.ben(), "biller", t.annex());

            publish(t.asDelegate(), POLICY + "\n").expect(403);
            publish(t.operator(), "ambit: 1\nroles: [").expect(422);
            Client.Answer refused = publish(t.operator(), smaller).expect(422);
            assertThat(refused.json().get("mistakes")).hasSize(3);
            assertThat(refused.field("detail"))
                    .contains(grant.replace("/v1/grants/", ""), "where.team", "archivist")
                    .doesNotContain(token);
            Client.Answer old = t.operator().get("/v1/policy");
            assertThat(old.text()).isEqualTo(POLICY);
            assertThat(t.may(t.ben(), "edit", t.annex())).isFalse();

            List.of(grant, narrowed, "/v1/roles/archivist", "/v1/tokens/" + token)
                    .forEach(path -> t.operator().delete(path).expect(204));
            Client editor = t.operator().with("If-Match", old.header("ETag"));
            assertThat(publish(editor, smaller).expect(200).field("version")).isEqualTo("2");
            publish(editor, POLICY).expect(412);

            assertThat(t.may(t.ben(), "bill", t.annex())).isFalse();
            assertThat(t.may(t.ben(), "edit", t.annex())).isTrue();
            assertThat(t.operator().get("/v1/audit?action=policy.published").items("reason"))
                    .containsExactly("Review", "Given at start-up");
            assertThat(t.operator().get("/v1/audit?permission=task:edit").items("policy_version"))
                    .containsExactly("2", "1");
        }
    }

    @Test
    void aGrantForATypeWithoutItsWhereAttributeMatchesNothingAndNoTypeLosesOneInUse() {
        String policy = """
                ambit: 1
                resources:
                  task: {actions: [view], attributes: {team: string}}
                  note: {actions: [view], attributes: {kind: string}}
                roles:
                  viewer: {allow: [{permissions: ["*:view"]}]}
                """;
        String directory = """
                subjects: [{id: ana}, {id: ben}]
                grants:
                  - {subject: ana, role: viewer, resource: {type: note}, where: {team: {mode: literal, value: a}}}
                  - {subject: ben, role: viewer, resource: {type: task}, where: {team: {mode: literal, value: a}}}
                """;
        String question = "{'subject': {'type': 'user', 'id': '%s'}, 'action': {'name': 'view'},"
                + " 'resource': {'type': '%s', 'id': '7', 'properties': {'team': 'a'}}}";
        try (TestServer ambit = TestServer.with(policy, directory).start()) {
            Client operator = ambit.operator();
            assertThat(List.of(
                            question.formatted("ana", "note"),
                            question.formatted("ana", "task"),
                            question.formatted("ben", "task")))
                    .map(body -> operator.post("/access/v1/evaluation", body)
                            .expect(200)
                            .field("decision"))
                    .containsExactly("false", "false", "true");

            String moved = policy.replace("team: string", "size: int").replace("kind: string", "team: string");
            assertThat(publish(operator, moved).expect(422).field("detail"))
                    .contains("to ben: where.team: task would no longer have this attribute")
                    .doesNotContain("to ana");
            publish(operator, policy + "denials: named\n").expect(200);
        }
    }

    @Test
    void aRestartUndoesNoChangeABadFileChangesNothingAndANewOperatorTokenEndsTheOld() {
        String directory = "subjects: [{id: ana}]\ngrants: [{subject: ana, role: viewer}]\n";
        String edited = POLICY + "denials: named\n";
        TestServer first = TestServer.with(POLICY, directory).start();
        String derived;
        try (first) {
            first.operator()
                    .delete("/v1/grants/"
                            + first.operator().get("/v1/grants").items("id").get(0))
                    .expect(204);
            publish(first.operator(), edited).expect(200);
            derived = first.operator()
                    .post("/v1/tokens", "{'name': 'ci'}")
                    .expect(201)
                    .field("token");
        }
        assertThatThrownBy(TestServer.with(POLICY + "# new\n", "grants: [{subject: nobody, role: viewer}]\n")
                        .sharing(first)::start)
                .isInstanceOf(BadFile.class)
                .hasMessageContaining("directory.yaml:1");

        String replacement = "a-replacement-operator-token";
        try (TestServer again = TestServer.with(POLICY, directory)
                .sharing(first)
                .variable("AMBIT_OPERATOR_TOKEN", replacement)
                .start()) {
            again.operator().get("/v1/policy").expect(401);
            again.anonymous().bearer(derived).get("/v1/policy").expect(401);
            Client operator = again.anonymous().bearer(replacement);
            assertThat(may(operator, "ana", "view", "anywhere")).isFalse();
            assertThat(operator.get("/v1/policy").text()).isEqualTo(edited);
        }
    }
}
