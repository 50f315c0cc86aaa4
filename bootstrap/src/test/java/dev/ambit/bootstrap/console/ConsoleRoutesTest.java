package dev.ambit.bootstrap.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.bootstrap.demo.Demo;
import dev.ambit.bootstrap.demo.Example;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The routes that serve the console and its pickers, without a browser. */
class ConsoleRoutesTest {
    private static final String STANDARD = "calco2.user.standard";
    private static final String PRINCIPAL = "calco2.user.principal";

    private static TestServer ambit;

    @BeforeAll
    static void start() {
        ambit = TestServer.example("co2").start();
        ambit.operator().post("/v1/import", """
                {'subjects': [{'id': 'deputy'}, {'id': 'reviewer'}],
                 'roles': [{'name': 'viewer', 'scope': '142', 'allow': [{'permissions': ['carbon_report:view'], 'reach': 'scope'}]},
                           {'name': 'elsewhere', 'scope': '1200', 'allow': [{'permissions': ['carbon_report:view'], 'reach': 'scope'}]},
                           {'name': 'policy-reader', 'allow': [{'permissions': ['ambit.policy:view']}]}],
                 'grants': [{'subject': 'deputy', 'role': 'calco2.user.principal', 'scope': '0184', 'expires_at': '2099-01-01T00:00:00Z'},
                            {'subject': 'reviewer', 'role': 'policy-reader'}]}""").expect(200);
    }

    @AfterAll
    static void stop() {
        ambit.close();
    }

    @Test
    void onlyTheDemoOffersTokensAndOnlyToALoopbackHost() throws IOException {
        assertThat(ambit.anonymous().get("/console/config.json").json().get("people"))
                .isEmpty();
        StringWriter printed = new StringWriter();
        new Demo(Example.named("co2"), ambit.server()).print(new PrintWriter(printed));

        assertThat(printed.toString()).contains(ambit.url() + "/console/");
        for (String host : List.of("ambit.example", "localhost.example", "127.0.0.1.example:80")) {
            assertThat(configAskedAs(host)).contains("\"people\":[]");
        }
        assertThat(ambit.anonymous()
                        .with("X-Forwarded-For", "192.0.2.1")
                        .get("/console/config.json")
                        .json()
                        .get("people"))
                .isEmpty();
        assertThat(configAskedAs("localhost:8080")).contains("Ana Keller");
        String token = ambit.anonymous()
                .get("/console/config.json")
                .json()
                .at("/people/0/token")
                .asText();
        assertThat(ambit.anonymous().bearer(token).get("/v1/session").field("id"))
                .isEqualTo("ana");
    }

    @Test
    void nothingButTheConsolesOwnFilesIsServed() {
        for (String name : List.of(
                "missing.js", "core", "index.html", "..%2Flogback.xml", "%2E%2E%2Fexamples%2Fco2%2Fdemo.json")) {
            assertThat(ambit.anonymous().get("/console/" + name).status())
                    .as(name)
                    .isIn(400, 404);
        }
        String tag = ambit.anonymous().get("/console/core/api.js").expect(200).header("ETag");
        ambit.anonymous().with("If-None-Match", tag).get("/console/core/api.js").expect(304);
        ambit.anonymous().with("If-None-Match", tag).get("/console/main.js").expect(200);
    }

    @Test
    void theRootLeadsToThePageWhichAllowsNoOtherHostAndNoInlineCode() {
        assertThat(ambit.anonymous().get("/").expect(302).header("Location")).isEqualTo("/console/");
        assertThat(ambit.anonymous().get("/console").expect(302).header("Location"))
                .isEqualTo("/console/");
        assertThat(ambit.anonymous().get("/console/").expect(200).header("Content-Security-Policy"))
                .contains("default-src 'none'", "frame-ancestors 'none'", "require-trusted-types-for 'script'")
                .doesNotContain("unsafe", "http", "*");
    }

    @Test
    void aDelegateIsOfferedExactlyTheRolesThatTheyCanGrant() {
        Client bruno = ambit.as("bruno");
        bruno.get("/v1/grantable-roles?scope=0185").expect(403);
        bruno.get("/v1/grantable-roles").expect(403);
        List<String> offered = names(bruno.get("/v1/grantable-roles?scope=0184"), "roles");

        assertThat(offered).containsExactly(STANDARD, PRINCIPAL, "viewer");
        for (String role : names(ambit.operator().get("/v1/policy/matrix"), "roles")) {
            int status = bruno.post("/v1/grants", Map.of("subject", "hiro", "role", role, "scope", "0184"))
                    .status();
            assertThat(status == 201).as(role).isEqualTo(offered.contains(role));
        }
    }

    @Test
    void aDelegateWhoseGrantExpiresIsOfferedNothingPermanent() {
        assertThat(ambit.as("deputy")
                        .get("/v1/grantable-roles?scope=0184")
                        .json()
                        .get("roles")
                        .findValuesAsText("permanent"))
                .containsOnly("false");
        assertThat(ambit.as("bruno")
                        .get("/v1/grantable-roles?scope=0184")
                        .json()
                        .findValuesAsText("permanent"))
                .containsOnly("true");
    }

    @Test
    void whoeverMayEscalateIsOfferedEveryRoleThatFitsThePlace() {
        assertThat(names(ambit.operator().get("/v1/grantable-roles?scope=unstored"), "roles"))
                .isEmpty();
        assertThat(names(ambit.operator().get("/v1/grantable-roles"), "roles"))
                .containsExactly("calco2.backoffice.admin", "ambit.operator", "policy-reader");
    }

    @Test
    void theMatrixShowsEachWayAndOnlyTheCustomRolesThatTheCallerMaySee() {
        assertThat(names(ambit.as("reviewer").get("/v1/policy/matrix"), "roles"))
                .contains(STANDARD)
                .doesNotContain("viewer");
        Client.Answer matrix = ambit.operator().get("/v1/policy/matrix?scope=0184");

        assertThat(names(matrix, "roles")).contains("viewer", "policy-reader").doesNotContain("elsewhere");
        JsonNode standard = matrix.json().at("/roles/0/permissions");
        assertThat(standard.has("modules.professional_travel:sync")).isFalse();
        assertThat(standard.at("/professional_travel:edit/0/when").asText())
                .isEqualTo("resource.provider == \"manual\"");
        assertThat(standard.at("/professional_travel:edit/0/own").asBoolean()).isTrue();
        assertThat(names(matrix, "rules")).containsExactly("api-trips-are-read-only");
    }

    @Test
    void theCatalogListsOnlyTheTypesOneUsesUnlessOneMayReadThePolicy() {
        assertThat(names(ambit.as("farid").get("/v1/catalog"), "types")).isEmpty();
        assertThat(names(ambit.as("ana").get("/v1/catalog"), "types"))
                .contains("carbon_report")
                .doesNotContain("backoffice.logs");
        assertThat(names(ambit.as("reviewer").get("/v1/catalog"), "types"))
                .contains("carbon_report", "backoffice.logs");
    }

    @Test
    void aLookupLeavesOutWhatTheCallerMayNotSee() {
        String asked = "{'scopes': ['0184', '184', 'unstored'], 'subjects': ['ana', 'unstored']}";
        Client.Answer chloe = ambit.as("chloe").post("/v1/lookup", asked);

        assertThat(chloe.json().get("subjects")).isEmpty();
        assertThat(chloe.json().get("scopes").findValuesAsText("id")).containsExactly("0184", "142", "12000");
        assertThat(chloe.json().findValuesAsText("has_children")).containsExactly("false", "true", "true");
        assertThat(ambit.as("hiro")
                        .post("/v1/lookup", "{'scopes': ['142']}")
                        .json()
                        .get("scopes")
                        .findValuesAsText("id"))
                .containsExactly("142");
        assertThat(names(ambit.operator().post("/v1/lookup", asked), "subjects"))
                .containsExactly("Ana Keller");
        ambit.operator()
                .post("/v1/lookup", Map.of("scopes", Collections.nCopies(1001, "142")))
                .expect(400);
        ambit.operator().post("/v1/lookup", "{'scopes': [null]}").expect(400);
    }

    @Test
    void anotherSubjectsPermissionMapIsTheOneThatTheySee() {
        ambit.as("bruno").get("/v1/subjects/ana/permissions").expect(403);
        ambit.operator().get("/v1/subjects/unstored/permissions").expect(404);
        JsonNode seen = ambit.as("ana").get("/v1/session").json();
        assertThat(ambit.operator()
                        .get("/v1/subjects/ana/permissions")
                        .expect(200)
                        .json()
                        .properties())
                .hasSize(6)
                .allSatisfy(field -> assertThat(field.getValue()).isEqualTo(seen.get(field.getKey())));
    }

    @Test
    void countsFallInTheirStepsAndEmptyStepsAreZero() {
        Instant from = ambit.clock().instant().minusSeconds(5400);
        Client operator = ambit.operator().with("X-Request-ID", "counted");
        operator.permits("ana", "carbon_report:view", "r", "unit_id", "0184");
        operator.permits("ana", "carbon_report:view", "r", "unit_id", "0185");
        operator.permits("ana", "carbon_report:view", "r", "unit_id", "184");
        String counts = "/v1/audit/counts?request_id=counted&from=" + from + "&to=" + from.plusSeconds(3 * 3600);

        assertThat(ambit.operator().get("/v1/audit/counts").expect(200).json().get("steps"))
                .hasSize(24);
        ambit.operator().get("/v1/audit/counts?from=" + from + "&to=" + from).expect(400);
        ambit.operator().get(counts + "&step=0").expect(400);
        ambit.operator().get(counts + "&step=10").expect(400);
        JsonNode steps = ambit.operator().get(counts).expect(200).json();
        assertThat(steps.findValuesAsText("allowed")).containsExactly("0", "1", "0");
        assertThat(steps.findValuesAsText("denied")).containsExactly("0", "2", "0");
    }

    private static List<String> names(Client.Answer answer, String list) {
        return answer.expect(200)
                .json()
                .required(list)
                .valueStream()
                .map(item -> item.required("name").asText())
                .toList();
    }

    /** The JDK's client does not let a caller set Host. */
    private static String configAskedAs(String host) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(ambit.url()).getPort())) {
            socket.getOutputStream()
                    .write(("GET /console/config.json HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
