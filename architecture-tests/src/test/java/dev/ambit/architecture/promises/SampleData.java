package dev.ambit.architecture.promises;

import static dev.ambit.accred.StandInAccred.right;
import static dev.ambit.accred.StandInAccred.unit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.accred.StandInAccred;
import dev.ambit.bootstrap.support.Client;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;

/** Has a release store each kind of row, through its API and on top of the co2 example. A new kind is added here. */
final class SampleData {
    private static final String TRIPS = "/v1/modules/0184/2025/professional_travel";

    /** The secrets by a name for each, revoked ones included. */
    final Map<String, String> tokens = new LinkedHashMap<>();
    /** The paths of things whose ids the server chose. */
    final List<String> paths = new ArrayList<>();

    private final Installation ambit;
    private final Client operator;

    private SampleData(Installation ambit, String operatorToken) {
        this.ambit = ambit;
        this.operator = ambit.with(operatorToken);
        tokens.put("operator", operatorToken);
    }

    /** The operator token is asked for once the server runs, since the server may generate it. */
    static SampleData store(Release release, Map<String, String> storage, Callable<String> operatorToken)
            throws Exception {
        try (StandInAccred accred = new StandInAccred()) {
            accred.units(unit(1, "9000"), unit(2, "", 1), unit(3, "9002", 1, 2));
            accred.grant(
                    "100001",
                    right("calco2.user.principal", "9002"),
                    right("calco2.user.standard", "0184").replace("null", "'2025-06-20T00:00:00Z'"));
            accred.grant("100002", right("calco2.backoffice.admin", "9000"));
            Map<String, String> variables = new HashMap<>(storage);
            variables.put("AMBIT_ROLE_PROVIDER", "accred");
            variables.put("AMBIT_ACCRED_URL", accred.url());
            variables.put("AMBIT_ACCRED_USERNAME", StandInAccred.USERNAME);
            variables.put("AMBIT_ACCRED_KEY", StandInAccred.KEY);
            try (Installation ambit = new Installation(release, variables, Installation.FILLED)) {
                SampleData data = new SampleData(ambit, operatorToken.call());
                data.accred();
                data.policies(release);
                data.directory();
                data.grants();
                data.tokens();
                data.carbon();
                data.endings();
                return data;
            }
        }
    }

    private void accred() throws InterruptedException {
        await(() -> operator.get("/v1/scopes/9002").status() == 200);
        for (String person : List.of("100001", "100002")) {
            await(() -> operator.permits(person, "carbon_report:view", "1", "unit_id", "9002"));
        }
    }

    private void policies(Release release) throws IOException {
        String second = Files.readString(release.policy("co2").resolve("policy.yaml"))
                .replace("\nresources:\n", """

                attributes:
                  subject: {team: string, level: int, quota: double, barred: bool, since: timestamp, tags: list<string>}
                  scope: {open: bool}
                resources:
                  doc: {actions: [view, edit], scope: unit_id, owner: author, attributes: {team: string, pages: int}}
                """)
                .replace("\nroles:\n", """

                roles:
                  editor: {allow: [{permissions: ["doc:*"]}]}
                  steward: {includes: [editor], allow: [{permissions: ["ambit.grants:view", "ambit.grants:edit", "ambit.roles:*"]}]}
                  wide: {allow: [{permissions: ["doc:view", "ambit.*:*"]}]}
                """);
        String third = second
                + "  - {name: barred, effect: deny, permissions: [\"doc:*\"], when: has(subject.barred) && subject.barred}\n";
        for (String text : List.of(second, third)) {
            operator.send("PUT", "/v1/policy?reason=Review", "application/yaml", text)
                    .expect(200);
        }
    }

    private void directory() {
        operator.send("POST", "/v1/import", "application/yaml", """
                scopes:
                  - {id: "Łódź 1", type: site, name: "Zakład \\"Północ\\"; 東", attributes: {open: true, undeclared: {a: [1, 2.5]}}}
                subjects:
                  - id: "auth0|sample"
                    name: Sample O'Person
                    attributes: {team: red, level: 9007199254740993, quota: 0.1, since: "2020-02-29T12:00:00.123456Z", tags: [a, b]}
                  - {id: robot, type: service}
                  - {id: barred, attributes: {barred: true}}
                  - {id: steward}
                  - {id: wide}
                  - {id: wide-here}
                  - {id: temp}
                  - {id: leaver}
                  - {id: second-operator}
                roles:
                  - {name: auditor, description: Reads, allow: [{permissions: ["*:view", "ambit.*:view"], except: ["modules.*:*"]}]}
                  - name: author
                    scope: "12000"
                    at: [unit]
                    hides: false
                    includes: [calco2.user.standard]
                    allow:
                      - {permissions: ["doc:*"], own: true, reach: scope, when: resource.pages < 100}
                      - {permissions: ["ambit.grants:*"], except: ["ambit.*:escalate"]}
                  - {name: author, scope: "1200", allow: [{permissions: ["doc:view"], reach: global}]}
                resources:
                  - {type: doc, id: red, attributes: {unit_id: "0184", team: red, pages: 12, author: farid}}
                  - {type: doc, id: blue, attributes: {unit_id: "0185", team: blue, pages: 400, author: farid}}
                  - {type: doc, id: "a/b", attributes: {unit_id: "184"}}
                  - {type: doc, id: bare}
                """).expect(200);
        operator.post("/v1/scopes", "{'type': 'unit', 'name': 'Made by Ambit', 'parent': '142'}")
                .expect(201);
    }

    private void grants() {
        for (String terms : List.of(
                "'subject': 'farid', 'role': 'author', 'scope': '0184'",
                "'subject': 'jonas', 'role': 'author', 'scope': '184'",
                "'subject': 'robot', 'role': 'auditor'",
                "'subject': 'barred', 'role': 'editor'",
                "'subject': 'steward', 'role': 'steward', 'scope': '142'",
                "'subject': 'wide', 'role': 'wide'",
                "'subject': 'wide-here', 'role': 'wide', 'scope': '142'",
                "'subject': 'second-operator', 'role': 'ambit.operator'",
                "'subject': 'leaver', 'role': 'editor', 'scope': 'Łódź 1'",
                "'subject': '100001', 'role': 'editor', 'scope': '9000'",
                "'subject': 'temp', 'role': 'editor', 'scope': '0184', 'expires_at': '2025-06-02T09:30:00Z'",
                "'subject': 'temp', 'role': 'editor', 'scope': '0185', 'expires_at': '2025-06-10T00:00:00.000001Z'",
                "'subject': 'temp', 'role': 'editor', 'scope': '184', 'starts_at': '2025-06-10T00:00:00Z'",
                "'subject': 'ana', 'role': 'editor', 'resource': {'type': 'doc', 'id': 'blue'}",
                "'subject': 'elif', 'role': 'auditor', 'scope': '1200', 'resource': {'type': 'doc'}",
                "'subject': 'auth0|sample', 'role': 'editor', 'where': {'team': {'mode': 'self'}}",
                "'subject': 'hiro', 'role': 'editor', 'where': {'pages': {'mode': 'literal', 'value': 400}, 'team': {'mode': 'all'}}")) {
            operator.post("/v1/grants", "{" + terms + ", 'reason': 'Sample'}").expect(201);
        }
    }

    private void tokens() {
        for (String subject : List.of("ana", "bruno", "chloe", "dario", "robot", "leaver", "100001")) {
            token(subject, operator, "'subject': '" + subject + "'");
        }
        Client steward = token("steward", operator, "'subject': 'steward'");
        steward.put("/v1/roles/helper?scope=142", "{'allow': [{'permissions': ['doc:*']}]}")
                .expect(201);
        steward.post("/v1/grants", "{'subject': 'ines', 'role': 'helper', 'scope': '0185'}")
                .expect(201);

        Client narrowed = token(
                "narrowed",
                operator,
                "'subject': 'greta', 'permissions': ['modules.*:view', 'carbon_report:*'], 'scope': '142'");
        Client child = token("child", narrowed, "'permissions': ['carbon_report:*'], 'scope': '0185'");
        token("grandchild", child, "'permissions': ['carbon_report:view']");
        token("wide", operator, "'subject': 'wide', 'permissions': ['ambit.*:*']");
        token("operator for grants", operator, "'permissions': ['ambit.grants:*']");
        token("expiring", operator, "'subject': 'bruno', 'expires_at': '2025-06-10T00:00:00Z'");
        token("revoked", operator, "'subject': 'hiro'");
    }

    private Client token(String name, Client maker, String fields) {
        tokens.put(
                name,
                maker.post("/v1/tokens", "{'name': '" + name + "', " + fields + "}")
                        .expect(201)
                        .field("token"));
        return ambit.with(tokens.get(name));
    }

    private void carbon() throws InterruptedException {
        Client bruno = ambit.with(tokens.get("bruno"));
        Client dario = ambit.with(tokens.get("dario"));
        String report = "/v1/carbon-reports/"
                + bruno.post("/v1/carbon-reports", "{'unit_id': '0184', 'year': 2025}")
                        .expect(201)
                        .field("id");
        bruno.patch(report + "/modules/2/status", "{'status': 2}").expect(200);
        String trip = ambit.with(tokens.get("ana"))
                .post(TRIPS + "/entries", "{'kg_co2eq': 548.25, 'data': {'to': 'Łódź', 'legs': [1, 2]}}")
                .expect(201)
                .field("id");
        bruno.send("POST", TRIPS + "/import", "text/csv", "kg_co2eq;to\n12,5;Bern\n")
                .expect(200);
        paths.addAll(List.of(report, report + "/modules", "/v1/trips/" + trip));
        for (String content : List.of("kg_co2eq,to\n7,Oslo\n", "kg_co2eq,to\nmuch,Oslo\n")) {
            String path = dario.send("POST", "/v1/files/temp-upload?name=trips.csv", "text/csv", content)
                    .field("path");
            paths.add("/v1/files/" + path);
            finish(
                    dario,
                    dario.post(
                            "/v1/sync/dispatch",
                            Map.of("path", path, "unit_id", "0184", "year", 2025, "module", "professional_travel")));
        }
        finish(dario, dario.post("/v1/sync/units", "{}"));
    }

    private static void finish(Client client, Client.Answer queued) throws InterruptedException {
        String job = "/v1/sync/jobs/" + queued.expect(202).field("id");
        await(() -> List.of("succeeded", "failed").contains(client.get(job).field("status")));
    }

    /** Among them a grant of the start-up file, which would come back if that file were applied again. */
    private void endings() throws InterruptedException {
        operator.delete("/v1/grants/"
                        + operator.get("/v1/grants?subject=jonas&scope=1200")
                                .items("id")
                                .get(0))
                .expect(204);
        operator.delete("/v1/tokens/"
                        + operator.get("/v1/tokens?subject=hiro").items("id").get(0))
                .expect(204);
        operator.put("/v1/subjects/leaver", "{'active': false}").expect(200);
        ambit.with(tokens.get("ana")).get("/v1/audit").expect(403);
        ambit.moveTo(Installation.FILLED.plus(Duration.ofHours(1)));
        await(() -> !operator.get("/v1/audit?action=grant.expired").items("id").isEmpty());
    }

    private static void await(BooleanSupplier done) throws InterruptedException {
        for (int tries = 0; !done.getAsBoolean(); tries++) {
            assertThat(tries).as("tries").isLessThan(60);
            Thread.sleep(500);
        }
    }
}
