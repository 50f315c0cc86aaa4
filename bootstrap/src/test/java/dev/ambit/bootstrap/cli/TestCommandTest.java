package dev.ambit.bootstrap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class TestCommandTest {
    private static final String POLICY = """
            ambit: 1
            name: tasks
            attributes: {subject: {team: string}, context: {ip: string}, action: {soft: bool}}
            resources:
              task: {actions: [view, edit], scope: project, attributes: {locked: bool}}
            roles:
              member: {allow: [{permissions: ["task:view"]}, {permissions: ["task:edit"], when: "!resource.locked"}]}
            rules:
              - {name: lobby, effect: deny, permissions: ["task:view"], when: has(context.ip) && context.ip == "lobby"}
            """;
    private static final String HEAD = """
            now: 2026-01-01T00:00:00Z
            directory:
              scopes: [{id: 184, type: project}]
              subjects: [{id: ana}, {id: bo}]
              grants: [{subject: ana, role: member, scope: 184, expires_at: "2026-01-02T00:00:00Z"}]
              resources: [{type: task, id: t1, attributes: {project: 184}}]
            tests:
            """;

    @TempDir
    Path folder;

    private Commands.Result run(String tests, String... flags) throws IOException {
        return Commands.run(Stream.concat(
                        Stream.of(
                                "test",
                                Files.writeString(folder.resolve("policy.yaml"), POLICY)
                                        .toString(),
                                Files.writeString(folder.resolve("tests.yaml"), tests)
                                        .toString()),
                        Stream.of(flags))
                .toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            subject: anna, resource: task:t1, deny: view | did you mean 'ana'?
            subject: {id: ana, stored: false}, resource: task:t1, deny: edit | but is in the directory
            subject: bo, resource: task:t1, deny: veiw | did you mean 'view'?
            subject: bo, resource: tsak:t1, deny: view | did you mean 'task'?
            subject: bo, resource: task:t2, deny: view | did you mean 'task:t1'?
            subject: bo, resource: {type: task, id: t2}, deny: view | is not in the directory
            subject: bo, resource: {type: task, properties: {projcet: 184}}, deny: view | did you mean 'project'?
            subject: bo, resource: {type: task, properties: {locked: 3}}, deny: view | must be of type bool
            subject: {id: bo, properties: {taem: a}}, resource: task:t1, deny: view | did you mean 'team'?
            subject: bo, resource: task:t1, context: {id: x}, deny: view | no context attribute
            subject: bo, resource: task:t1, action_properties: {sotf: true}, deny: view | did you mean 'soft'?
            subject: {id: bo, roles: [membr@global]}, resource: task:t1, deny: view | there is no such role
            subject: {id: bo, grants: [{role: membr}]}, resource: task:t1, deny: view | did you mean 'member'?
            subject: {id: bo, grants: [{role: member, where: {lockd: {mode: self}}}]}, resource: task:t1, deny: view | did you mean 'locked'?
            subject: {id: ana, limits: {permissions: [task:veiw]}}, resource: task:t1, deny: view | matches no permission
            subject: bo, resource: task:t1, deny: [] | expects nothing
            subject: bo, resource: task:t1 | expects nothing
            resource: task:t1, matrix: {} | expects nothing
            subject: [], resource: task:t1, deny: view | must not be an empty list
            subject: bo, resource: task:t1, allow: view, deny: all | under both
            resource: task:t1, actions: [edit], matrix: {ana: [view]} | not among the matrix's
            resource: task:t1, deny: view, matrix: {bo: []} | does not go with a matrix
            resource: task:t1, matrix: {bo: } | has no value
            """)
    void aWrongNameOrAnEmptyTestIsAMistakeAndNotAPassingDeny(String test, String message) throws IOException {
        Commands.Result result = run(HEAD + "  - {name: x, " + test + "}\n");

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out()).contains("tests.yaml:8:", message, "Tests: 0 passed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "# nothing", HEAD, HEAD + "  []", "[]", "now: 2026-01-01T00:00:00Z\ndirectory: gone.yaml"})
    void aFileWithNoExpectationsIsAMistake(String text) throws IOException {
        Commands.Result result = run(text);

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out()).contains("Files with mistakes: 1");
    }

    @Test
    void aFolderWithNoTestsIsMisuse() throws IOException {
        assertThat(run(HEAD, Files.createDirectory(folder.resolve("empty")).toString())
                        .exit())
                .isEqualTo(2);
    }

    @Test
    void aFailureShowsItsLineAndTheExplanationAlsoInJUnitXml() throws Exception {
        Path report = folder.resolve("out/report.xml");
        Commands.Result result = run(HEAD + """
                  - name: Edits <all> & "more"
                    resource: task:t1
                    matrix:
                      bo: []
                      ana: [edit]
                  - {name: Passes, subject: bo, resource: task:t1, deny: all}
                """, "--junit", report.toString());

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out())
                .contains(
                        "tests.yaml:12",
                        "ana, task:view on task:t1: expected deny, got allow",
                        "ana, task:edit on task:t1: expected allow, got deny",
                        "holds only when !resource.locked",
                        "unknown: resource.locked",
                        "Tests: 1 passed, 1 failed. Checks: 6.");
        Document xml =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(report.toFile());
        assertThat(XPathFactory.newDefaultInstance()
                        .newXPath()
                        .evaluate(
                                "concat(//testsuite/@tests, ' ', //testsuite/@failures, ' ', //testcase[failure]/@name, ' ', //failure)",
                                xml))
                .startsWith("2 1 Edits <all> & \"more\" line 12")
                .contains("unknown: resource.locked");
    }

    @Test
    void aDenyForAnotherReasonFails() throws IOException {
        assertThat(run(HEAD + "  - {name: x, subject: bo, resource: task:t1, deny: view, reason: lobby}")
                        .out())
                .contains("expected deny (lobby), got deny");
    }

    @Test
    void aDenyRuleCountsAsDecidingOnlyWhereItOverrodeAnAllow() throws IOException {
        String tests = HEAD + """
                  - {name: Sees, subject: ana, resource: {type: task, properties: {project: 184}}, allow: task:view}
                  - {name: Expires, now: 2026-01-02T00:00:00Z, subject: ana, resource: task:t1, deny: view}
                  - {name: Lobby, subject: WHO, resource: task:t1, context: {ip: lobby}, deny: view}
                """;

        Commands.Result result = run(tests.replace("WHO", "bo"));

        assertThat(result.exit()).isZero();
        assertThat(result.out())
                .contains("1 of 3", "undecided: role member, allow[1]: task:edit", "undecided: rule lobby");
        assertThat(run(tests.replace("WHO", "ana")).out()).contains("2 of 3").doesNotContain("rule lobby");
        assertThat(run(tests.replace("WHO", "ana"), "--require-coverage").exit())
                .isEqualTo(1);
    }

    @Test
    void aPlaceThatIsNoScopeIsWarnedOf() throws IOException {
        assertThat(run(HEAD
                                + "  - {name: x, subject: ana, resource: {type: task, properties: {project: 0184}}, deny: view}")
                        .err())
                .contains("'0184', which is no scope");
    }
}
