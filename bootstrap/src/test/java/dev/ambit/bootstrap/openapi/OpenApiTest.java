package dev.ambit.bootstrap.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.NodeProject;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.RouteTable;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.ParseOptions;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class OpenApiTest {
    private static final List<String> ORDER = List.of("POST", "PUT", "PATCH", "GET", "DELETE");

    /** These need more than a token and an example, and have tests of their own. */
    private static final Set<String> NOT_BY_EXAMPLE = Set.of("getForwardAuth", "getEvents");

    private static TestServer ambit;
    private static Client.Answer served;
    private static Description description;

    @BeforeAll
    static void start() {
        ambit = TestServer.example("co2").start();
        served = ambit.anonymous().get("/openapi.json").expect(200);
        description = new Description(served.json());
    }

    @AfterAll
    static void stop() {
        ambit.close();
    }

    @Test
    void aRealParserAcceptsItAndWouldNotAcceptABrokenOne() {
        assertThat(complaints(served.text())).isEmpty();
        assertThat(complaints(served.text().replace("\"in\":\"path\"", "\"in\":\"nowhere\"")))
                .isNotEmpty();
    }

    @Test
    void itHasExactlyTheRoutesOfTheTableWithTheirAccess() {
        assertSameRoutes(ambit, description);
    }

    @Test
    void theCarbonApplicationIsDescribedOnlyWhereItIsServedAndRenamesNothing() {
        try (TestServer carbon =
                TestServer.example("co2").flags("--app", "carbon").start()) {
            Client.Answer whole = carbon.anonymous().get("/openapi.json").expect(200);
            assertThat(complaints(whole.text())).isEmpty();
            assertSameRoutes(carbon, new Description(whole.json()));
            assertThat(whole.json().get("paths").size())
                    .isGreaterThan(served.json().get("paths").size());
            for (String part : List.of("/paths", "/components/schemas")) {
                assertThat(whole.json().at(part).properties())
                        .containsAll(served.json().at(part).properties());
            }
        }
    }

    @Test
    void everyExampleFitsItsSchemaWorksAgainstTheDemoAndIsAnsweredAsDescribed() {
        Map<String, String> created = new HashMap<>();
        description.operations().stream()
                .filter(operation -> !NOT_BY_EXAMPLE.contains(
                        operation.told().get("operationId").asText()))
                .sorted(Comparator.comparing(operation -> ORDER.indexOf(operation.method())))
                .forEach(operation -> {
                    Client.Answer answer = call(ambit.operator(), operation, created);
                    assertThat(answer.status())
                            .as("%s with its examples: %s", operation, answer.text())
                            .isBetween(200, 399);
                    description.hold(operation, answer);
                    if (answer.status() == 201 && operation.method().equals("POST")) {
                        created.put(operation.path() + "/{id}", answer.field("id"));
                    }
                });
        for (JsonNode media : served.json().findValues(Reply.JSON)) {
            if (media.has("example")) {
                assertThat(description.mistakes(media.get("schema"), media.get("example")))
                        .isEmpty();
            }
        }
    }

    @Test
    void withNoTokenEachOperationAnswersAsItsSecuritySays() {
        for (Description.Operation operation : description.operations()) {
            Client.Answer answer = call(ambit.anonymous(), operation, Map.of());
            JsonNode security = operation.told().path("security");
            assertThat(answer.status() == 401)
                    .as("%s", operation)
                    .isEqualTo(!(security.isArray() && security.isEmpty()));
            description.hold(operation, answer);
        }
    }

    @Test
    void problemsAndTheRarerShapesOfAnswersAreAsDescribed() {
        Client operator = ambit.operator();
        hold("GET /v1/grants", ambit.as("ana").get("/v1/grants").expect(403));
        hold("POST /v1/grants", operator.post("/v1/grants", "{}").expect(400));
        hold("GET /v1/scopes/{id}", operator.get("/v1/scopes/none").expect(404));
        hold("DELETE /v1/scopes/{id}", operator.delete("/v1/scopes/142").expect(409));
        hold(
                "DELETE /v1/scopes/{id}",
                operator.with("If-Match", "\"old\"").delete("/v1/scopes/0790").expect(412));
        hold(
                "PUT /v1/policy",
                operator.send("PUT", "/v1/policy", "application/yaml", "ambit: 9")
                        .expect(422));
        hold("GET /v1/session", ambit.as("greta").get("/v1/session").expect(200));
        hold(
                "POST /v1/explain",
                operator.post(
                                "/v1/explain",
                                Client.question("bruno", "professional_travel:edit", "oslo-agency-booking"))
                        .expect(200));
        hold(
                "POST /v1/explain",
                operator.post("/v1/explain", Client.question("elif", "professional_travel:view", "oslo-agency-booking"))
                        .expect(200));
        hold(
                "POST /access/v1/evaluations",
                operator.post("/access/v1/evaluations", "{'evaluations': [{}]}").expect(200));
        hold("POST /v1/grants", operator.post("/v1/grants", """
                {'subject': 'jonas', 'role': 'calco2.user.standard', 'scope': '0790', 'expires_at': '2099-01-01T00:00:00Z',
                 'resource': {'type': 'professional_travel'}, 'where': {'provider': {'mode': 'literal', 'value': 'csv'}}}
                """).expect(201));
        String policy =
                operator.get("/v1/policy").text().replace("\"carbon_report:create\"", "\"carbon_report:validate\"");
        Client.Answer dryRun = operator.send("PUT", "/v1/policy?dry_run=true", "application/yaml", policy);
        assertThat(description.mistakes(
                        schema("PolicyVersion"), dryRun.expect(200).json()))
                .isEmpty();
    }

    @Test
    void anAnswerThatDiffersFromItsSchemaIsCaught() {
        ObjectNode grant =
                (ObjectNode) ambit.operator().get("/v1/grants").json().at("/items/0");
        assertThat(description.mistakes(schema("Grant"), grant)).isEmpty();
        List<JsonNode> wrong = List.of(
                grant.deepCopy().without("role"),
                grant.deepCopy().putNull("role"),
                grant.deepCopy().put("granted_at", "yesterday"),
                grant.deepCopy().put("extra", 1));
        assertThat(wrong)
                .allMatch(value -> !description.mistakes(schema("Grant"), value).isEmpty());
    }

    @Test
    void aGeneratedClientMakesACheckAndAGrant() throws IOException {
        NodeProject project =
                NodeProject.create().write("openapi.json", served.text()).copy("client.ts");
        project.tool("openapi-typescript/bin/cli.js", "openapi.json", "--output", "ambit.d.ts")
                .succeeded();
        project.compile("client.ts").succeeded();
        assertThat(project.node("client.js", ambit.url(), TestServer.OPERATOR_TOKEN)
                        .succeeded()
                        .lines())
                .containsExactly("before: false", "granted: 201 hiro 0777", "after: true", "refused: 422");
    }

    private static void assertSameRoutes(TestServer server, Description described) {
        List<Route> routes = server.server().part(RouteTable.class).routes();
        assertThat(described.operations())
                .hasSameSizeAs(routes)
                .extracting(operation -> operation.told().get("operationId").asText())
                .doesNotHaveDuplicates()
                .contains("postAccessEvaluation", "postGrants", "getScopesByIdMembers");
        for (Route route : routes) {
            JsonNode told = described
                    .operation(route.toString().replace('<', '{').replace('>', '}'))
                    .told();
            assertThat(told.path("x-ambit-permissions").valueStream().map(JsonNode::asText))
                    .containsExactlyElementsOf(
                            route.permissions().stream().map(Object::toString).toList());
            assertThat(told.path("x-ambit-reason").asText().isEmpty())
                    .isEqualTo(!route.permissions().isEmpty());
            assertThat(told.get("parameters")
                            .valueStream()
                            .filter(p -> p.get("in").asText().equals("query")))
                    .hasSameSizeAs(route.description().parameters());
        }
    }

    private static List<String> complaints(String text) {
        ParseOptions options = new ParseOptions();
        options.setResolve(true);
        return new OpenAPIV3Parser().readContents(text, null, options).getMessages();
    }

    private static JsonNode schema(String name) {
        return JsonNodeFactory.instance.objectNode().put("$ref", "#/components/schemas/" + name);
    }

    private static void hold(String operation, Client.Answer answer) {
        description.hold(description.operation(operation), answer);
    }

    /** An id that Ambit makes has no example, and comes from the answer that created it. */
    private static Client.Answer call(Client client, Description.Operation operation, Map<String, String> created) {
        String path = operation.path();
        for (JsonNode parameter : operation.told().get("parameters")) {
            String value = parameter.path("example").asText(created.getOrDefault(operation.path(), "unknown"));
            path = path.replace("{" + parameter.get("name").asText() + "}", value);
        }
        if (operation.toString().equals("PUT /v1/policy")) {
            return client.send(
                    "PUT", path, "application/yaml", ambit.operator().get(path).text());
        }
        for (Map.Entry<String, JsonNode> body :
                operation.told().at("/requestBody/content").properties()) {
            JsonNode example = body.getValue().get("example");
            if (example != null) {
                return client.send(
                        operation.method(),
                        path,
                        body.getKey(),
                        example.isTextual() ? example.asText() : example.toString());
            }
        }
        return client.send(operation.method(), path, null, "");
    }
}
