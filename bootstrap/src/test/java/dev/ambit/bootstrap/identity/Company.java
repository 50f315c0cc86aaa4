package dev.ambit.bootstrap.identity;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.web.identity.StandInIssuer;
import java.util.HashMap;
import java.util.Map;

/** A sample company whose identity provider knows three groups. Only Kim and Gone are stored. */
final class Company {
    static final String POLICY = """
        ambit: 1
        attributes: {subject: {groups: list<string>}}
        resources:
          doc: {actions: [view, edit], scope: folder}
          canteen: {actions: [enter]}
        roles:
          viewer: {allow: [{permissions: ["doc:view"]}]}
          editor: {includes: [viewer], allow: [{permissions: ["doc:edit"]}]}
          keeper: {includes: [viewer], allow: [{permissions: ["ambit.grants:view", "ambit.grants:edit"]}]}
        rules:
          - {name: lunch, effect: allow, permissions: ["canteen:enter"], when: "'/eng' in subject.groups"}
        """;
    static final String DIRECTORY = """
        scopes:
          - {id: specs, type: folder}
          - {id: books, type: folder}
          - {id: eng, type: group, aliases: [/eng]}
          - {id: audit, type: group, aliases: [auditor]}
          - {id: leads, type: group, aliases: [/leads]}
        subjects: [{id: kim, name: Kim Stored}, {id: gone, active: false}]
        grants:
          - {group: eng, role: editor, scope: specs}
          - {group: audit, role: viewer, scope: books}
          - {group: leads, role: keeper, scope: specs}
        """;

    private Company() {}

    static TestServer.Builder server(StandInIssuer issuer, String... flags) {
        return TestServer.with(POLICY, DIRECTORY)
                .variable("AMBIT_GROUPS_CLAIM", "groups, realm_access.roles")
                .flags(issuer.flags(flags));
    }

    static boolean views(Client asking, String subject, String folder) {
        return asking.permits(subject, "doc:view", "1", "folder", folder);
    }

    static Map<String, Object> question(String subject, Object groups, String permission) {
        Map<String, Object> question = new HashMap<>(Client.question(subject, permission, "1", "folder", "specs"));
        question.put("subject", Map.of("type", "user", "id", subject, "properties", Map.of("groups", groups)));
        return question;
    }
}
