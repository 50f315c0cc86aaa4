package dev.ambit.bootstrap.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Named conditions, lists and computed parts over HTTP: in checks, filters and the permission map, and for delegates. */
class WiderConditionsTest {
    private static final String POLICY = """
        ambit: 1
        attributes:
          subject: {skills: list<string>, limit: int, contractor: bool}
          scope: {quota: int}
          context: {ip: string}
          grant: {limit: int}
        conditions:
          on_site: context.ip.inIPAddrRange("10.0.0.0/8")
          skilled: resource.needs.all(n, n in subject.skills)
          small: resource.amount <= scope.quota * 2
        resources:
          doc: {actions: [view, edit, print, approve, file], scope: project, attributes: {amount: int, needs: list<string>}}
        roles:
          worker:
            allow:
              - {permissions: ["doc:view"], when: "size(resource.needs) > 1 ? subject.type == 'user' : scope.type == 'tenant'"}
              - {permissions: ["doc:edit"], when: conditions.skilled}
              - {permissions: ["doc:print"], when: conditions.on_site}
          approver: {allow: [{permissions: ["doc:approve"], when: conditions.small}]}
          clerk: {allow: [{permissions: ["doc:file"], when: resource.project == scope.id}]}
          admin:
            includes: [worker, approver, clerk]
            allow: [{permissions: ["ambit.grants:view", "ambit.grants:edit", "ambit.roles:*"]}]
        """;
    private static final String DIRECTORY = """
        scopes:
          - {id: a, type: tenant, attributes: {quota: 10}}
          - {id: ap, type: project, parent: a}
          - {id: aq, type: project, parent: a, attributes: {quota: 99}}
        subjects:
          - {id: adm, attributes: {contractor: true}}
          - {id: boss, attributes: {contractor: false}}
          - {id: ana, attributes: {contractor: false, skills: [weld, paint]}}
          - {id: ben, attributes: {contractor: false}}
        grants:
          - {subject: adm, role: admin, scope: a}
          - {subject: boss, role: admin, scope: a}
          - {subject: ana, role: worker, scope: ap}
          - {subject: ben, role: worker}
        resources:
          - {type: doc, id: easy, attributes: {project: ap, amount: 20, needs: []}}
          - {type: doc, id: fit, attributes: {project: ap, amount: 21, needs: [paint, weld]}}
          - {type: doc, id: hard, attributes: {project: ap, needs: [weld, dive]}}
          - {type: doc, id: vague, attributes: {project: ap}}
        """;

    private final TestServer ambit = TestServer.with(POLICY, DIRECTORY).start();
    private final Client service = ambit.operator();

    @AfterEach
    void stop() {
        ambit.close();
    }

    @Test
    void checksSearchesFiltersAndThePermissionMapAgree() {
        assertThat(permitted("ben", "edit")).isEmpty();
        assertThat(permitted("ana", "print")).isEmpty();
        assertThat(permitted("ana", "edit")).containsExactly("easy", "fit");
        assertThat(permitted("ana", "view")).containsExactly("fit", "hard");
        assertThat(permitted("ben", "view"))
                .as("a global grant has no scope.type")
                .containsExactly("fit", "hard");
        assertThat(permitted("adm", "view")).containsExactly("easy", "fit", "hard");
        assertThat(permitted("adm", "approve")).containsExactly("easy");

        assertThat(ask("/v1/filter", "ben", "edit", "").field("kind")).isEqualTo("never");
        assertThat(ask("/v1/filter", "ana", "edit", "")
                        .json()
                        .at("/condition/args/1")
                        .toString())
                .isEqualTo("{\"op\":\"subset\",\"args\":[{\"attribute\":\"needs\"},{\"value\":[\"weld\",\"paint\"]}]}");
        assertThat(ask("/v1/filter", "ben", "view", "")
                        .json()
                        .at("/condition/args/0")
                        .toString())
                .isEqualTo("{\"op\":\"size\",\"args\":[{\"attribute\":\"needs\"}]}");
        Map.of("11.0.0.1", "never", "localhost", "never", "10.0.0.1", "always")
                .forEach((ip, kind) -> assertThat(ask("/v1/filter", "ben", "print", ", 'context': {'ip': '" + ip + "'}")
                                .field("kind"))
                        .isEqualTo(kind));

        assertThat(service.post("/v1/explain", Client.question("ana", "doc:print", "easy"))
                        .json()
                        .findValue("unknown")
                        .toString())
                .isEqualTo("[\"context.ip\"]");
        JsonNode map = service.get("/v1/subjects/ana/permissions").expect(200).json();
        assertThat(map.at("/permissions").toString()).doesNotContain("print");
        assertThat(map.at("/conditional/doc~1ap").toString()).contains("print", "edit");
        JsonNode matrix = service.get("/v1/policy/matrix").expect(200).json();
        assertThat(matrix.at("/catalog/grant/limit").asText()).isEqualTo("int");
        assertThat(matrix.at("/conditions/small").asText()).isEqualTo("resource.amount <= scope.quota * 2");
    }

    @Test
    void aDelegateGivesAConditionOnlyWhereItMeansTheSame() {
        Client adm = ambit.as("adm");
        Firm.grant(adm, "ana", "approver", "aq").expect(403);
        Firm.grant(adm, "ana", "clerk", "ap").expect(403);
        Firm.grant(adm, "ana", "approver", "ap").expect(201);
        Firm.grant(adm, "ana", "clerk", "a").expect(201);
    }

    @Test
    void aGrantsAttributeIsReadThroughANamedConditionAndGivenOnlyUnchanged() {
        Firm.publish(ambit, POLICY.replace("scope.quota * 2", "grant.limit * 2"))
                .expect(200);
        assertThat(permitted("adm", "approve")).isEmpty();
        Firm.grant(service, "adm", "approver", "a", "attributes", Map.of("limit", 10))
                .expect(201);

        Firm.grant(ambit.as("adm"), "ana", "approver", "ap", "attributes", Map.of("limit", 11))
                .expect(403);
        Firm.grant(ambit.as("adm"), "ana", "approver", "ap", "attributes", Map.of("limit", 10))
                .expect(201);
        assertThat(permitted("ana", "approve")).containsExactly("easy");
    }

    @Test
    void aDelegateWhomAComputedTimeMayDenyLaterGivesNothing() {
        String rule =
                "rules: [{name: r, effect: deny, permissions: ['doc:approve'], when: '%snow.getFullYear() > 2200'}]";
        Firm.publish(ambit, POLICY + rule.formatted("subject.contractor && ")).expect(200);
        assertThat(permitted("adm", "approve")).containsExactly("easy");
        Firm.grant(ambit.as("adm"), "ana", "approver", "ap").expect(403);
        Firm.grant(ambit.as("boss"), "ana", "approver", "ap").expect(201);

        // This one will deny whoever receives the grant just as well.
        Firm.publish(ambit, POLICY + rule.formatted("")).expect(200);
        Firm.grant(ambit.as("adm"), "ben", "approver", "ap").expect(201);
    }

    @Test
    void aChangedNamedConditionNarrowsADelegatesRoleButNeverWidensIt() {
        ambit.as("adm")
                .put(
                        "/v1/roles/helper?scope=a",
                        "{'allow': [{'permissions': ['doc:approve'], 'when': 'conditions.small'}]}")
                .expect(201);
        Firm.grant(ambit.as("adm"), "ana", "helper", "ap").expect(201);
        assertThat(permitted("ana", "approve")).containsExactly("easy");

        String wider = POLICY.replace("quota * 2", "quota * 3");
        JsonNode diff = service.send("PUT", "/v1/policy?dry_run=true", "application/yaml", wider)
                .expect(200)
                .json()
                .path("diff");
        assertThat(diff.path("settings").toString()).contains("condition small", "scope.quota * 3");
        Firm.publish(ambit, wider).expect(200);
        assertThat(permitted("ana", "approve")).containsExactly("easy");
        assertThat(permitted("adm", "approve")).containsExactly("easy", "fit");
        try (TestServer again = TestServer.with(null, null).sharing(ambit).start()) {
            assertThat(again.operator().permits("ana", "doc:approve", "fit")).isFalse();
            assertThat(again.operator().permits("ana", "doc:approve", "easy")).isTrue();
        }

        Firm.publish(ambit, POLICY.replace("quota * 2", "quota * 1")).expect(200);
        assertThat(permitted("ana", "approve")).isEmpty();
        assertThat(Firm.publish(ambit, POLICY.replace("small", "tiny"))
                        .expect(422)
                        .text())
                .contains("helper", "unknown condition");
    }

    /** The stored documents that checks permit, which a search must find too. */
    private List<String> permitted(String subject, String action) {
        List<String> checked = Stream.of("easy", "fit", "hard", "vague")
                .filter(id -> service.permits(subject, "doc:" + action, id))
                .toList();
        assertThat(ask("/access/v1/search/resource", subject, action, "")
                        .json()
                        .path("results")
                        .findValuesAsText("id"))
                .isEqualTo(checked);
        return checked;
    }

    private Client.Answer ask(String path, String subject, String action, String more) {
        return service.post(
                        path,
                        "{'subject': {'type': 'user', 'id': '%s'}, 'action': {'name': '%s'}, 'resource': {'type': 'doc'}%s}"
                                .formatted(subject, action, more))
                .expect(200);
    }
}
