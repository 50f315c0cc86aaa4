package dev.ambit.bootstrap.support;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.StreamSupport;

/**
 * A sample organisation of a test's own on a shared server. Below its root are a department, which has a lab, and an
 * annex. The delegate administers the department; Ana and Ben have no role yet.
 */
public record Tenant(
        TestServer ambit,
        String root,
        String department,
        String lab,
        String annex,
        String delegate,
        String ana,
        String ben) {
    public static final String POLICY = """
            ambit: 1
            name: campus
            combine: nearest
            attributes:
              subject: {department: string, level: int}
              scope: {open: bool}
            resources:
              task:
                actions: [view, edit, bill, archive]
                scope: project
                owner: author
                attributes: {done: bool, hours: double, team: string}
            roles:
              viewer: {allow: [{permissions: ["task:view"]}]}
              editor: {allow: [{permissions: ["task:view", "task:edit"]}]}
              biller: {allow: [{permissions: ["task:bill"]}]}
              spare: {allow: [{permissions: ["task:view"]}]}
              auditor: {allow: [{permissions: ["ambit.audit:view"]}]}
              admin:
                includes: [editor]
                allow: [{permissions: ["ambit.grants:view", "ambit.grants:edit", "ambit.scopes:*", "ambit.roles:*"]}]
            """;

    private static final AtomicInteger COUNT = new AtomicInteger();

    public static TestServer.Builder server() {
        return TestServer.with(POLICY, null);
    }

    public static Tenant on(TestServer ambit) {
        String root = "t" + COUNT.incrementAndGet();
        ambit.operator().post("/v1/import", """
                {'scopes': [{'id': '#', 'type': 'unit'}, {'id': '#-dept', 'type': 'unit', 'parent': '#'},
                            {'id': '#-lab', 'type': 'unit', 'parent': '#-dept'}, {'id': '#-annex', 'type': 'unit', 'parent': '#'}],
                 'subjects': [{'id': '#-dana'}, {'id': '#-ana'}, {'id': '#-ben'}],
                 'grants': [{'subject': '#-dana', 'role': 'admin', 'scope': '#-dept'}]}""".replace("#", root)).expect(200);
        return new Tenant(
                ambit,
                root,
                root + "-dept",
                root + "-lab",
                root + "-annex",
                root + "-dana",
                root + "-ana",
                root + "-ben");
    }

    public static Map<String, Object> terms(String subject, String role, String scope, Object... more) {
        Map<String, Object> terms = new HashMap<>(Map.of("subject", subject, "role", role));
        terms.put("scope", scope);
        for (int i = 0; i < more.length; i += 2) {
            terms.put((String) more[i], more[i + 1]);
        }
        return terms;
    }

    public static Map<String, Object> under(String parent) {
        return parent == null ? Map.of("type", "unit") : Map.of("type", "unit", "parent", parent);
    }

    public static Map<String, Object> allowing(String... permissions) {
        return Map.of("allow", List.of(Map.of("permissions", List.of(permissions))));
    }

    public Client operator() {
        return ambit.operator();
    }

    public Client asDelegate() {
        return ambit.as(delegate);
    }

    /** Granted by the operator; returns the grant's path. */
    public String grant(String subject, String role, String scope, Object... more) {
        return operator()
                .post("/v1/grants", terms(subject, role, scope, more))
                .expect(201)
                .header("Location");
    }

    public boolean may(String subject, String action, String scope) {
        return may(operator(), subject, action, scope);
    }

    public static boolean may(Client client, String subject, String action, String scope) {
        return client.permits(subject, "task:" + action, "1", "project", scope);
    }

    /** The changes about a subject, newest first, each as "action by caller: reason". */
    public List<String> changesOf(String subject) {
        return StreamSupport.stream(
                        operator()
                                .get("/v1/audit?kind=change&subject=" + subject)
                                .expect(200)
                                .json()
                                .get("items")
                                .spliterator(),
                        false)
                .map(r -> r.get("action").asText() + " by " + r.get("caller").asText() + ": "
                        + r.get("reason").asText())
                .toList();
    }

    public String in(Duration time) {
        return ambit.clock()
                .instant()
                .plus(time)
                .truncatedTo(ChronoUnit.SECONDS)
                .toString();
    }

    public long revision() {
        return ambit.anonymous()
                .get("/readyz")
                .expect(200)
                .json()
                .get("revision")
                .longValue();
    }
}
