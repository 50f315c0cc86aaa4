package dev.ambit.bootstrap.groups;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Tenant;
import dev.ambit.bootstrap.support.TestServer;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;

/** A sample company. Ana is in web, which is in eng, which edits the specs. Adm administers all of it but the vault. */
final class Teams {
    static final String MEMBER = "ambit.member";

    static final String POLICY = """
            ambit: 1
            combine: nearest
            attributes: {scope: {trial: timestamp}, subject: {contractor: bool}}
            resources:
              doc: {actions: [view, edit, pay], scope: folder}
            roles:
              none: {}
              marker: {hides: false}
              viewer: {allow: [{permissions: ["doc:view"]}]}
              editor: {includes: [viewer], allow: [{permissions: ["doc:edit"]}]}
              payer: {allow: [{permissions: ["doc:pay"]}]}
              keeper: {hides: false, allow: [{permissions: ["ambit.grants:view", "ambit.grants:edit"]}]}
              steward: {includes: [keeper], hides: false, allow: [{permissions: ["ambit.grants:escalate"]}]}
              admin: {includes: [editor, keeper], allow: [{permissions: ["ambit.scopes:*", "ambit.roles:*"]}]}
            """;

    static final String DIRECTORY = """
            scopes:
              - {id: acme, type: org}
              - {id: specs, type: folder, parent: acme}
              - {id: drafts, type: folder, parent: specs}
              - {id: budget, type: folder, parent: acme}
              - {id: web, type: group, parent: acme}
              - {id: eng, type: group, parent: acme}
              - {id: ops, type: group, parent: acme}
              - {id: vault, type: org}
              - {id: board, type: group, parent: vault}
            subjects: [{id: adm}, {id: ana}, {id: ben}, {id: kim}]
            grants:
              - {subject: adm, role: admin, scope: acme}
              - {subject: ana, role: ambit.member, scope: web}
              - {group: web, role: ambit.member, scope: eng}
              - {group: eng, role: editor, scope: specs}
            """;

    private Teams() {}

    static TestServer start() {
        return start(POLICY);
    }

    static TestServer start(String policy) {
        return TestServer.with(policy, DIRECTORY).start();
    }

    /** The receiver is a subject's id, {@code @} and a group's id, or the fields of {@code holders}. */
    static Client.Answer give(Client by, Object to, String role, String scope, Object... more) {
        Map<String, Object> terms = Tenant.terms("", role, scope, more);
        terms.remove("subject");
        if (to instanceof String id) {
            terms.put(id.startsWith("@") ? "group" : "subject", id.replace("@", ""));
        } else {
            terms.put("holders", to);
        }
        return by.post("/v1/grants", terms);
    }

    /** Granted by the operator; returns the grant's path. */
    static String given(TestServer ambit, Object to, String role, String scope, Object... more) {
        return give(ambit.operator(), to, role, scope, more).expect(201).header("Location");
    }

    static Map<String, Object> below(String role, String scope) {
        return Map.of("role", role, "scope", scope, "below", true);
    }

    static boolean may(TestServer ambit, String subject, String action, String folder) {
        return ambit.operator().permits(subject, "doc:" + action, "7", "folder", folder);
    }

    static Client.Answer publish(TestServer ambit, String policy) {
        return ambit.operator().send("PUT", "/v1/policy", "application/yaml", policy);
    }

    static String inDays(TestServer ambit, int days) {
        return ambit.clock()
                .instant()
                .plus(Duration.ofDays(days))
                .truncatedTo(ChronoUnit.DAYS)
                .toString();
    }
}
