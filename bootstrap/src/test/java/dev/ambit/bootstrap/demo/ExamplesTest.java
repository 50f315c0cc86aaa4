package dev.ambit.bootstrap.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Commands;
import dev.ambit.bootstrap.support.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every example does what its tests, its tour and its README say. */
class ExamplesTest {
    private static final String TENANTS = "../examples/tenants/";

    static List<String> examples() {
        return Example.NAMES;
    }

    @ParameterizedTest
    @MethodSource("examples")
    void itsTestsPassAndDecideEveryAllowanceAndRule(String name) {
        String folder = "../examples/" + name;
        Commands.Result result = Commands.run("test", "--require-coverage", folder + "/policy.yaml", folder + "/tests");

        assertThat(result.exit()).as(result.out()).isZero();
        assertThat(result.err()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void itsDemoCallsAnswerAsTheirTitlesSay(String name) {
        Example.Tour tour = Example.named(name).tour();
        try (TestServer ambit = TestServer.example(name).start()) {
            tour.people()
                    .forEach(person ->
                            ambit.operator().get("/v1/subjects/" + person.id()).expect(200));
            for (Example.Call call : tour.calls()) {
                Client client = call.as().equals("ambit.operator") ? ambit.operator() : ambit.as(call.as());
                boolean grants = call.path().equals("/v1/grants");
                Client.Answer answer = client.post(call.path(), call.body()).expect(grants ? 201 : 200);
                if (grants) {
                    assertThat(answer.field("subject"))
                            .as(call.title())
                            .isEqualTo(call.body().get("subject").asText());
                } else if (call.path().equals("/v1/filter")) {
                    assertThat(answer.field("kind")).as(call.title()).isEqualTo("conditional");
                } else {
                    assertThat(answer.field("decision"))
                            .as(call.title())
                            .isEqualTo(String.valueOf(call.title().startsWith("An allow")));
                }
            }
        }
    }

    @Test
    void aTenantsDenialNamesThePermission() {
        try (TestServer ambit = TestServer.example("tenants").start()) {
            Client.Answer denied = ambit.as("bea")
                    .post("/v1/grants", Map.of("subject", "ben", "role", "viewer", "scope", "aster"))
                    .expect(403);

            assertThat(denied.header("X-Accepted-Permissions")).isEqualTo("ambit.grants:edit");
        }
    }

    @Test
    void turningRbacOnWithoutTheBackfillLosesAccess(@TempDir Path folder) throws IOException {
        Path flagOnly = Files.writeString(
                folder.resolve("flag.yaml"), "scopes: [{id: birch, type: organization, attributes: {rbac: true}}]");

        assertThat(cutOver(flagOnly.toString())).contains("People: 10 compared, 2 gaining, 3 losing.");
    }

    @Test
    void nobodyLosesAccessInTheCutOver() {
        assertThat(cutOver(TENANTS + "cut-over.yaml"))
                .contains("People: 10 compared, 3 gaining, 0 losing.")
                .doesNotContain("aster");
    }

    @Test
    void aLeadAddsOnlyMembersAndOnlyToTheirOwnTeam() {
        try (TestServer ambit = TestServer.example("documents").start()) {
            Client priya = ambit.as("priya");
            priya.post("/v1/grants", "{'subject': 'noor', 'role': 'lead', 'scope': 'platform'}")
                    .expect(403);
            priya.post("/v1/grants", "{'subject': 'noor', 'role': 'ambit.member', 'scope': 'accounting'}")
                    .expect(403);
            priya.post("/v1/grants", "{'group': 'platform', 'role': 'reader', 'scope': 'finance'}")
                    .expect(403);
            priya.delete(priya.post("/v1/grants", "{'subject': 'noor', 'role': 'ambit.member', 'scope': 'platform'}")
                            .expect(201)
                            .header("Location"))
                    .expect(204);
            ambit.as("alma")
                    .post(
                            "/v1/grants",
                            "{'group': 'sales', 'role': 'approver', 'scope': 'orders', 'attributes': {'limit': 100}}")
                    .expect(201);
        }
    }

    @Test
    void thePreviewOfATeamInATeamNamesWhoGains(@TempDir Path folder) throws IOException {
        String documents = "../examples/documents/";
        Path share = Files.writeString(
                folder.resolve("share.yaml"), "grants: [{group: sales, role: ambit.member, scope: engineering}]");
        assertThat(Commands.run(
                                "diff",
                                documents + "policy.yaml",
                                documents + "policy.yaml",
                                "--directory",
                                documents + "directory.yaml",
                                "--then-import",
                                share.toString())
                        .out())
                .contains("sara", "theo", "gains at product", "People: 9 compared, 2 gaining, 0 losing.");
    }

    private static String cutOver(String file) {
        return Commands.run(
                        "diff",
                        TENANTS + "policy.yaml",
                        TENANTS + "policy.yaml",
                        "--directory",
                        TENANTS + "directory.yaml",
                        "--then-import",
                        file)
                .out();
    }
}
