package dev.ambit.bootstrap.search;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.util.Map;

/** A sample organisation: org has the teams a and b, and other is another tenant. */
final class Library {
    static final String POLICY = """
            ambit: 1
            name: library
            attributes: {subject: {auditor: bool}}
            resources:
              doc:
                actions: [view, edit, archive, audit]
                scope: team
                attributes: {secret: string}
            roles:
              reader: {allow: [{permissions: ["doc:view"]}]}
              editor: {includes: [reader], allow: [{permissions: ["doc:edit"]}]}
              archivist: {allow: [{permissions: ["doc:archive"]}]}
              steward: {allow: [{permissions: ["ambit.grants:view"]}]}
            rules:
              - {name: auditors, effect: allow, permissions: ["doc:audit"], when: subject.auditor}
            """;
    static final String DIRECTORY = """
            scopes:
              - {id: org, type: org, name: Org}
              - {id: a, type: team, name: Team A, parent: org}
              - {id: b, type: team, name: Team B, parent: org}
              - {id: other, type: org}
            subjects:
              - {id: ana, name: Ana, email: ana@example.org}
              - {id: bo, name: Bo}
              - {id: cy}
              - {id: di}
              - {id: ed}
              - {id: flo, attributes: {auditor: true}}
              - {id: gone, active: false}
              - {id: bot, type: service}
              - {id: stew}
            roles:
              - {name: local, scope: a, allow: [{permissions: ["doc:archive"]}]}
              - {name: local, scope: b, allow: [{permissions: ["doc:audit"]}]}
            grants:
              - {subject: ana, role: reader, scope: a}
              - {subject: ana, role: editor, scope: a}
              - {subject: ana, role: reader, scope: b}
              - {subject: ana, role: reader, scope: other}
              - {subject: bo, role: reader, scope: a, expires_at: "2900-01-01T00:00:00Z"}
              - {subject: bo, role: local, scope: b}
              - {subject: cy, role: reader, scope: a, starts_at: "2800-01-01T00:00:00Z"}
              - {subject: di, role: reader, scope: a, expires_at: "2001-01-01T00:00:00Z"}
              - {subject: ed, role: local, scope: a}
              - {subject: gone, role: reader, scope: org}
              - {subject: bot, role: reader}
              - {subject: stew, role: steward, scope: a}
            resources:
              - {type: doc, id: d1, attributes: {team: a, secret: x}}
              - {type: doc, id: d2, attributes: {team: a, secret: y}}
              - {type: doc, id: d3, attributes: {team: b, secret: x}}
            """;

    private Library() {}

    static TestServer start() {
        return TestServer.with(POLICY, DIRECTORY).start();
    }

    /** A client with a token of the subject that has one limit. */
    static Client narrowed(TestServer server, String subject, String limit, Object value) {
        return server.anonymous()
                .bearer(server.operator()
                        .post("/v1/tokens", Map.of("subject", subject, "name", "narrow", limit, value))
                        .expect(201)
                        .field("token"));
    }
}
