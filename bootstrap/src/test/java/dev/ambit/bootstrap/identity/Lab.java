package dev.ambit.bootstrap.identity;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.util.stream.Stream;

/** The small policy and the sample directory of the identity tests. */
final class Lab {
    static final String POLICY = """
            ambit: 1
            name: lab
            attributes:
              subject: {cleared: bool}
            resources:
              report: {actions: [view, edit], scope: unit}
              vault: {actions: [open]}
            roles:
              lab.reader: {at: [unit], allow: [{permissions: ["report:view"]}]}
              lab.editor: {at: [unit], allow: [{permissions: ["report:*"]}]}
              lab.admin: {at: [global], allow: [{permissions: ["report:*", "ambit.decisions:evaluate"]}]}
            rules:
              - {name: cleared, effect: allow, permissions: ["vault:open"], when: subject.cleared}
            """;
    static final String DIRECTORY = """
            scopes:
              - {id: school, type: unit}
              - {id: bench, type: unit, parent: school}
            subjects:
              - {id: ana, name: Ana Sample, attributes: {cleared: true}}
              - {id: "100001"}
              - {id: gone, active: false}
              - {id: robot, type: service}
            grants:
              - {subject: ana, role: lab.reader, scope: school}
              - {subject: "100001", role: lab.editor, scope: bench}
            """;

    private Lab() {}

    static TestServer.Builder server() {
        return TestServer.with(POLICY, DIRECTORY);
    }

    static boolean views(Client asking, String subject, String unit) {
        return asking.permits(subject, "report:view", "1", "unit", unit);
    }

    static boolean edits(Client asking, String subject, String unit) {
        return asking.permits(subject, "report:edit", "1", "unit", unit);
    }

    /** The sum of the series of {@code /metrics} whose line holds all the parts. */
    static double metric(TestServer server, String... parts) {
        return server.operator()
                .get("/metrics")
                .expect(200)
                .text()
                .lines()
                .filter(line -> !line.startsWith("#") && Stream.of(parts).allMatch(line::contains))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }
}
