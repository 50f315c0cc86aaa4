package dev.ambit.bootstrap.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.TestServer;
import java.util.Map;

/** A sample policy for the events, with what the tests do to a server that runs it. Each test has subjects of its own. */
record Office(TestServer server) {
    static final String POLICY = """
            ambit: 1
            name: office
            resources:
              doc: {actions: [view], scope: team, subscribe: view}
              memo: {actions: [view, subscribe], scope: team}
            roles:
              reader: {allow: [{permissions: ["doc:view", "memo:*"]}]}
              steward: {allow: [{permissions: ["ambit.grants:view"]}]}
              clerk: {allow: [{permissions: ["ambit.subjects:view"]}]}
            """;
    static final String DIRECTORY = """
            scopes: [{id: a, type: team}, {id: b, type: team}, {id: c, type: team}, {id: d, type: team}]
            resources:
              - {type: doc, id: "in:a", attributes: {team: a}}
              - {type: doc, id: in-b, attributes: {team: b}}
              - {type: memo, id: m, attributes: {team: a}}
            """;

    /** Stores the subject, and gives the token. */
    String hire(String subject) {
        server.operator().put("/v1/subjects/" + subject, "{}").expect(201);
        return server.tokenOf(subject);
    }

    /** Gives the grant's id; the terms are JSON fields. */
    String grant(String subject, String role, String terms) {
        return server.operator()
                .post("/v1/grants", "{'subject': '%s', 'role': '%s', %s}".formatted(subject, role, terms))
                .expect(201)
                .field("id");
    }

    void place(String doc, String team) {
        assertThat(server.operator()
                        .put("/v1/resources/doc/" + doc, Map.of("attributes", Map.of("team", team)))
                        .status())
                .isIn(200, 201);
    }

    String inAnHour() {
        return server.clock().instant().plusSeconds(3600).toString();
    }
}
