package dev.ambit.bootstrap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Commands;
import dev.ambit.bootstrap.support.Manual;
import dev.ambit.bootstrap.support.NodeProject;
import dev.ambit.bootstrap.support.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypesCommandTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String POLICY = "../examples/co2/policy.yaml";
    private static final List<String> PEOPLE = List.of("ana", "bruno", "chloe", "dario", "farid", "greta", "hiro");

    @Test
    void checkFailsForAFileThatThePolicyHasLeftBehind(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("src/permissions.ts");
        assertThat(Commands.run("types", POLICY, "--output", file.toString()).exit())
                .isZero();
        String written = Files.readString(file);
        assertThat(written).isEqualTo(Commands.run("types", POLICY).out());
        Files.writeString(file, written.replace("carbon_report:view", "carbon_report:read"));
        assertThat(Commands.run("types", POLICY, "--check", file.toString()).exit())
                .isEqualTo(1);
        Files.writeString(file, written.replace("\n", "\r\n"));
        assertThat(Commands.run("types", POLICY, "--check", file.toString()).exit())
                .isZero();
    }

    @Test
    void aBrokenPolicyLeavesTheOutputAsItWas(@TempDir Path folder) throws IOException {
        Path policy = Files.writeString(folder.resolve("policy.yaml"), "ambit: 1\nnmae: x");
        Path file = Files.writeString(folder.resolve("permissions.ts"), "old");
        assertThat(Commands.run("types", policy.toString(), "-o", file.toString())
                        .exit())
                .isEqualTo(1);
        assertThat(file).hasContent("old");
    }

    /** The compiler fails where a line under {@code @ts-expect-error} compiles, and the script where a helper is wrong. */
    @Test
    void misspeltNamesDoNotCompileAndTheHelpersAgreeWithTheServer() throws IOException {
        NodeProject project = NodeProject.create()
                .write("permissions.ts", Commands.run("types", POLICY).out())
                .write("pages.ts", Manual.block("front-ends.md", "ts"))
                .copy("misspelt.ts")
                .copy("helpers.js");
        project.compile("pages.ts", "misspelt.ts").succeeded();
        try (TestServer ambit = TestServer.example("co2").start()) {
            ObjectNode maps = JSON.createObjectNode();
            PEOPLE.forEach(person -> maps.set(
                    person, ambit.as(person).get("/v1/session").expect(200).json()));
            project.write("maps.json", maps.toString());
            project.write("checks.json", JSON.writeValueAsString(checks(ambit.operator())));
        }
        assertThat(project.node("helpers.js").succeeded().strip()).isEqualTo("agreed on 490 questions");
    }

    /** What the server decides for each person, permission and scope, on own and others' records of either kind. */
    private static List<Map<String, Object>> checks(Client operator) {
        Map<String, String> parents = new HashMap<>();
        operator.get("/v1/scopes")
                .json()
                .get("items")
                .forEach(scope -> parents.put(
                        scope.get("id").asText(), scope.get("parent").textValue()));
        List<Map<String, Object>> checks = new ArrayList<>();
        for (String scope : parents.keySet()) {
            List<String> above = new ArrayList<>();
            for (String up = parents.get(scope); up != null; up = parents.get(up)) {
                above.add(up);
            }
            for (String person : PEOPLE) {
                for (String permission : List.of(
                        "carbon_report:view",
                        "professional_travel:view",
                        "professional_travel:edit",
                        "modules.headcount:edit",
                        "backoffice.users:edit")) {
                    checks.add(Map.of(
                            "person",
                            person,
                            "permission",
                            permission,
                            "place",
                            Map.of("scope", scope, "above", above),
                            "decisions",
                            decisions(operator, person, permission, scope)));
                }
            }
        }
        return checks;
    }

    private static List<JsonNode> decisions(Client operator, String person, String permission, String scope) {
        List<Map<String, Object>> records = new ArrayList<>();
        for (String owner : List.of(person, "someone-else")) {
            for (String provider : List.of("manual", "api")) {
                records.add(Client.question(
                        person, permission, "new", "unit_id", scope, "created_by", owner, "provider", provider));
            }
        }
        return operator.post("/access/v1/evaluations", Map.of("evaluations", records))
                .expect(200)
                .json()
                .findValues("decision");
    }
}
