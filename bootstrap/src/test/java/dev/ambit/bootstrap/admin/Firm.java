package dev.ambit.bootstrap.admin;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Tenant;
import dev.ambit.bootstrap.support.TestServer;
import java.util.ArrayList;
import java.util.List;

/** Two sample tenants: a, with the project ap, and b. Adm administers a; Ana and Ben have no role yet. */
final class Firm {

    static final String POLICY = """
            ambit: 1
            attributes: {scope: {trial: timestamp}, subject: {contractor: bool, leaves: timestamp, grade: string}}
            resources:
              doc: {actions: [view, edit], scope: project, attributes: {grade: string}}
              bill: {actions: [pay], scope: project, attributes: {grade: string}}
            roles:
              viewer: {allow: [{permissions: ["doc:view"]}]}
              editor: {allow: [{permissions: ["doc:view", "doc:edit"]}]}
              admin:
                includes: [editor]
                allow: [{permissions: ["ambit.grants:view", "ambit.grants:edit", "ambit.scopes:*", "ambit.roles:*"]}]
              owner: {includes: [admin], allow: [{permissions: ["bill:pay"]}]}
            """;

    static final String DIRECTORY = """
            scopes:
              - {id: a, type: tenant, attributes: {trial: "2090-01-01T00:00:00Z"}}
              - {id: ap, type: project, parent: a}
              - {id: aq, type: project, parent: a}
              - {id: b, type: tenant}
            subjects:
              - {id: adm, attributes: {contractor: true, leaves: "2080-01-01T00:00:00Z"}}
              - {id: ana, attributes: {contractor: false}}
              - {id: ben}
            grants:
              - {subject: adm, role: admin, scope: a}
            """;

    private Firm() {}

    static TestServer start(String policy) {
        return TestServer.with(policy, DIRECTORY).start();
    }

    static Client.Answer publish(TestServer ambit, String policy) {
        return ambit.operator().send("PUT", "/v1/policy", "application/yaml", policy);
    }

    static Client.Answer grant(Client by, String subject, String role, String scope, Object... more) {
        return by.post("/v1/grants", Tenant.terms(subject, role, scope, more));
    }

    static boolean may(Client asking, String subject, String permission) {
        return asking.permits(subject, permission, "7", "project", "ap");
    }

    static List<JsonNode> trail(TestServer ambit, String query) {
        List<JsonNode> records = new ArrayList<>();
        ambit.operator()
                .get("/v1/audit?" + query)
                .expect(200)
                .json()
                .get("items")
                .forEach(records::add);
        return records;
    }
}
