package dev.ambit.bootstrap.admin;

import static dev.ambit.bootstrap.support.SharedServer.AMBIT;
import static dev.ambit.bootstrap.support.Tenant.under;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.Snapshot;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Commands;
import dev.ambit.bootstrap.support.Contents;
import dev.ambit.bootstrap.support.Tenant;
import dev.ambit.bootstrap.support.TestServer;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
    private final Tenant t = Tenant.on(AMBIT);

    /** In these files # stands for the tenant's root. */
    private Client.Answer csv(Client client, String text) {
        return client.send("POST", "/v1/import", "text/csv", text.replace("#", t.root()));
    }

    private Client.Answer csv(String text) {
        return csv(t.operator(), text);
    }

    private JsonNode stored(String path) {
        return t.operator().get("/v1/" + path).expect(200).json();
    }

    @Test
    void aFileWithMistakesChangesNothingAndNamesEachRow() {
        t.operator().put("/v1/scopes/0184", under(t.root())).expect(201);
        long before = t.revision();
        Client.Answer refused =
                csv("subject,role,scope\n#-ana,viewer,#-lab\n#-ana,viewer,184\n#-ben,veiwer,#-lab\nambit.operator,viewer,#-lab\n")
                        .expect(422);

        assertThat(refused.json().get("mistakes").findValuesAsText("line")).containsExactly("3", "4", "5");
        assertThat(refused.field("detail")).contains("'0184'", "leading zeros", "'viewer'", "belong to Ambit itself");
        assertThat(csv("subject,role,scope,expires_at\n#-ana,viewer,#-lab,03/04/2036\n")
                        .expect(422)
                        .field("detail"))
                .contains(":2", "03/04/2036");
        csv("id,email\nambit.robot,\n").expect(422);
        assertThat(t.may(t.ana(), "view", t.lab())).isFalse();
        assertThat(t.revision()).isEqualTo(before);
    }

    @Test
    void aDeniedEntryUndoesTheAllowedOnesBeforeIt() {
        csv(t.asDelegate(), "subject,role,scope\n#-ana,viewer,#-lab\n#-ben,viewer,#-annex\n")
                .expect(403);
        assertThat(t.may(t.ana(), "view", t.lab())).isFalse();
    }

    @Test
    void aDelegateIsToldTheSameOfAllThatIsOutOfReach() {
        t.grant(t.ana(), "viewer", t.annex());
        t.operator()
                .put("/v1/roles/helper?scope=" + t.annex(), "{'allow': [{'permissions': ['task:view'], 'own': true}]}")
                .expect(201);
        for (String file : List.of(
                "subject,role,scope\n#-ana,viewer,#-annex\n",
                "subject,role,scope\nnobody,no-role,#-annex\n",
                "subject,role,scope\n#-ana,viewer,#-ANNEX\n",
                "id,type,parent\n#-annex,unit,#\n",
                "id,type,parent\n#,unit,#-annex\n",
                "id,type,parent\n#-annex,unit,nowhere\n",
                "id,email\n#-ana,\n",
                "name,scope,permissions\nhelper,#-annex,task:view\n")) {
            assertThat(csv(t.asDelegate(), file).status()).as(file).isEqualTo(403);
        }
    }

    @Test
    void aDryRunReportsWhatTheImportThenDoesAndLeavesNothingBehind() {
        String file = """
                {'scopes': [{'id': '#-new', 'type': 'unit', 'parent': '#'}, {'id': '#-dept', 'type': 'unit', 'parent': null}],
                 'subjects': [{'id': '#-cleo', 'attributes': {'level': 3}}],
                 'roles': [{'name': 'helper', 'scope': '#', 'allow': [{'permissions': ['task:view']}]}],
                 'grants': [{'subject': '#-cleo', 'role': 'helper', 'scope': '#-new'}],
                 'resources': [{'type': 'task', 'id': '#', 'attributes': {'hours': 1.0E7}}]}""".replace("#", t.root());
        Snapshot before = AMBIT.server().part(Ledger.class).current();
        Map<String, Object> contents = Contents.of(AMBIT);

        JsonNode rehearsed = t.operator()
                .with("X-Request-ID", "dry-" + t.root())
                .post("/v1/import?dry_run=true", file)
                .expect(200)
                .json();

        assertThat(Contents.of(AMBIT)).isEqualTo(contents);
        assertThat(t.revision()).isEqualTo(before.revision().number());
        t.operator().get("/v1/resources/task/" + t.root()).expect(404);
        assertThat(t.operator()
                        .get("/v1/audit?kind=change&request_id=dry-" + t.root())
                        .items("id"))
                .isEmpty();
        assertThat(rehearsed.at("/grants/removed").asInt()).isEqualTo(1);
        t.operator().post("/v1/import?dryrun=true", file).expect(400);

        assertThat(t.operator().post("/v1/import", file).expect(200).json().get("samples"))
                .isEqualTo(rehearsed.get("samples"))
                .hasSize(7);
        long imported = t.revision();
        assertThat(t.operator().post("/v1/import", file).expect(200).json().get("samples"))
                .isEmpty();
        assertThat(t.revision()).isEqualTo(imported);
    }

    @Test
    void aCsvOfScopesKeepsTheColumnsThatItLacks() {
        csv("id,type,parent,open\n#-lab,unit,#-dept,yes\n").expect(200);
        t.grant(t.ana(), "viewer", t.lab());

        csv("id,type,name,open\n#-lab,unit,Wet lab\n").expect(200);

        JsonNode lab = stored("scopes/" + t.lab());
        assertThat(lab.get("name").asText()).isEqualTo("Wet lab");
        assertThat(lab.get("parent").asText()).isEqualTo(t.department());
        assertThat(lab.at("/attributes/open").asBoolean()).isTrue();
        assertThat(t.may(t.ana(), "view", t.lab())).isTrue();

        csv("id,type,parent,open\n#-lab,unit,,\n").expect(200);
        assertThat(stored("scopes/" + t.lab()).get("parent").isNull()).isTrue();
        assertThat(stored("scopes/" + t.lab()).get("attributes")).isEmpty();
    }

    @Test
    void aCsvOfSubjectsOrResourcesKeepsTheColumnsThatItLacksAndReactivatesNobody() {
        t.operator()
                .put(
                        "/v1/subjects/" + t.ana(),
                        "{'type': 'service', 'name': 'Ana', 'active': false, 'attributes': {'level': 2, 'badge': 'x'}}")
                .expect(200);
        t.operator()
                .put("/v1/resources/task/" + t.root(), "{'attributes': {'project': 'p', 'done': false}}")
                .expect(201);

        csv("id,email,department\n#-ana,ana@example.org,ops\n").expect(200);
        csv("id,type,active\n#-ana,,\n").expect(200);
        csv("type,id,done\ntask,#,true\n").expect(200);

        JsonNode ana = stored("subjects/" + t.ana());
        assertThat(List.of(
                        "active",
                        "type",
                        "name",
                        "email",
                        "attributes/level",
                        "attributes/badge",
                        "attributes/department"))
                .map(field -> ana.at("/" + field).asText())
                .containsExactly("false", "service", "Ana", "ana@example.org", "2", "x", "ops");
        assertThat(stored("resources/task/" + t.root()).get("attributes"))
                .map(JsonNode::asText)
                .containsExactlyInAnyOrder("p", "true");
    }

    @Test
    void aCsvOfRolesDropsNoLimitForWantOfAColumn() {
        csv("name,scope,permissions,own\nhelper,#,task:edit,yes\n").expect(200);

        assertThat(csv("name,scope,permissions\nhelper,#,task:edit\n")
                        .expect(422)
                        .field("detail"))
                .contains("'own'");
        csv("name,scope,description\nhelper,#,Edits their own\n").expect(200);

        assertThat(stored("roles/helper?scope=" + t.root()).at("/allow/0/own").asBoolean())
                .isTrue();
    }

    @Test
    void theCommandImportsASpreadsheetHoweverItWasSaved(@TempDir Path folder) throws IOException {
        String clean =
                "subject,role,scope,expires_at,reason\n#-ana,viewer,#-lab,2099-04-23,Café\n".replace("#", t.root());
        String saved =
                "Access list\r\n\r\n Subject ;ROLE;Scope;Expires at;Reason\r\n#-ana;viewer;#-lab;23.04.2099;Café\r\n;;;;\r\n"
                        .replace("#", t.root());
        Path file = Files.write(folder.resolve("grants.csv"), saved.getBytes(Charset.forName("windows-1252")));

        assertThat(command("wrong-token", file).exit()).isEqualTo(1);
        assertThat(command(TestServer.OPERATOR_TOKEN, file, "--dry-run").out())
                .contains("would create grant of viewer", "nothing was changed");
        assertThat(t.may(t.ana(), "view", t.lab())).isFalse();
        assertThat(command(TestServer.OPERATOR_TOKEN, file).exit()).isZero();

        for (byte[] again : List.of(
                clean.getBytes(StandardCharsets.UTF_8),
                ("\uFEFF" + clean).getBytes(StandardCharsets.UTF_8),
                clean.replace(',', '\t').getBytes(StandardCharsets.UTF_16))) {
            Commands.Result result = command(TestServer.OPERATOR_TOKEN, Files.write(file, again), "--json");
            assertThat(new ObjectMapper()
                            .readTree(result.out())
                            .at("/grants/unchanged")
                            .asInt())
                    .as(result.out())
                    .isEqualTo(1);
        }
        assertThat(t.operator().get("/v1/grants?subject=" + t.ana()).items("reason"))
                .containsExactly("Café");
    }

    private static Commands.Result command(String token, Path file, String... flags) {
        return Commands.run(
                Map.of("AMBIT_URL", AMBIT.url(), "AMBIT_TOKEN", token),
                Stream.concat(Stream.of("import", file.toString()), Stream.of(flags))
                        .toArray(String[]::new));
    }
}
