package dev.ambit.bootstrap.console;

import dev.ambit.bootstrap.support.TestServer;

/** A sample company. Ana is in web, which is in eng, which edits the specs. Kim keeps web, and Max keeps ops. */
final class Company {
    static final String MARKUP = "<img src=x onerror=alert(1)><b>&amp;";

    static final String POLICY = """
            ambit: 1
            attributes: {grant: {limit: int, urgent: bool}}
            resources:
              doc: {actions: [view, edit, pay], scope: folder, attributes: {amount: int}}
            roles:
              buyer: {allow: [{permissions: ["doc:edit"], when: "resource.amount <= grant.limit"}]}
              viewer: {allow: [{permissions: ["doc:view"]}]}
              editor: {includes: [viewer], allow: [{permissions: ["doc:edit"]}]}
              payer: {allow: [{permissions: ["doc:pay"]}]}
              keeper: {allow: [{permissions: ["ambit.grants:view", "ambit.grants:edit"]}]}
              admin: {includes: [editor, keeper], allow: [{permissions: ["ambit.scopes:*"]}]}
              looker: {allow: [{permissions: ["ambit.scopes:view"], reach: scope}]}
            """;

    /** The optics group is one as the first release knew them: a part of the tree, with ordinary grants. */
    private static final String DIRECTORY = """
            scopes:
              - {id: acme, type: org, name: Acme}
              - {id: specs, type: folder, name: Specs, parent: acme}
              - {id: budget, type: folder, name: Budget, parent: acme}
              - {id: teams, type: folder, name: Teams, parent: acme}
              - {id: web, type: group, name: Web team, parent: teams}
              - {id: eng, type: group, name: Engineering, parent: teams}
              - {id: ops, type: group, name: Operations, parent: teams}
              - {id: optics, type: group, name: Optics, parent: acme}
              - {id: lasers, type: folder, name: Lasers, parent: optics}
              - {id: board, type: group, name: The board}
            subjects:
              - {id: adm, name: Ada Moss}
              - {id: ana, name: Ana Keller}
              - {id: ben, name: Ben Okoro}
              - {id: kim, name: Kim Sato}
              - {id: max, name: Max Roth}
            grants:
              - {subject: adm, role: admin, scope: acme}
              - {subject: ana, role: ambit.member, scope: web}
              - {subject: kim, role: ambit.member, scope: web, expires_at: "2090-01-01T00:00:00Z"}
              - {subject: kim, role: keeper, scope: web}
              - {subject: max, role: keeper, scope: ops}
              - {subject: ben, role: viewer, scope: optics}
              - {group: web, role: ambit.member, scope: eng}
              - {group: eng, role: editor, scope: specs}
              - {group: ops, role: payer, scope: budget}
            """;

    private Company() {}

    static TestServer start(String... flags) {
        return TestServer.with(POLICY, DIRECTORY).flags(flags).start();
    }
}
