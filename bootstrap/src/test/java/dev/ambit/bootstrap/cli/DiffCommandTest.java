package dev.ambit.bootstrap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Commands;
import dev.ambit.bootstrap.support.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffCommandTest {
    private static final String OLD = """
            ambit: 1
            name: tasks
            combine: nearest
            attributes: {scope: {basic: bool}}
            resources:
              task: {actions: [view, edit], scope: [project, vendor], owner: by, attributes: {size: int, kind: string}}
            roles:
              guest: {hides: true, allow: [{permissions: ["task:view"], own: false}]}
              lead: {allow: [{permissions: ["task:*"], reach: subtree, when: resource.size < 100}]}
            rules:
              - {name: secret, effect: deny, permissions: ["task:edit"], when: "resource.kind in ['a', 'b']"}
            substitutions:
              - {name: basic, when: has(scope.basic), others: guest}
            """;
    private static final String DIRECTORY = """
            scopes: [{id: org, type: t}, {id: p1, type: t, parent: org}, {id: p2, type: t, parent: org}]
            subjects: [{id: ana}, {id: bo}, {id: gone, active: false}]
            roles: [{name: helper, scope: org, includes: [guest]}]
            grants:
              - {subject: ana, role: lead, scope: org}
              - {subject: ana, role: guest, scope: p1}
              - {subject: bo, role: helper, scope: p2, expires_at: "2999-01-01T00:00:00Z"}
              - {subject: gone, role: lead, scope: org}
            """;

    @TempDir
    Path folder;

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private Commands.Result diff(String next, String... flags) throws IOException {
        Commands.Result result = Commands.run(
                Stream.concat(Stream.of("diff", file("old.yaml", OLD), file("new.yaml", next)), Stream.of(flags))
                        .toArray(String[]::new));
        return new Commands.Result(result.exit(), result.out().replaceAll("\\s+", " "), result.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            size < 100 | size < 50 | lead loses wherever the grant reaches, when resource.size < 100 && resource.size >= 50 task: view, edit People
            size < 100 | size <= 100 | People: 3 compared, 1 gaining, 0 losing
            own: false | own: true | helper (custom, at org) loses wherever the grant reaches, unless resource.by == subject.id task: view
            reach: subtree | reach: scope | lead loses below the grant's scope
            reach: subtree | reach: scope | ana loses at p2, when resource.size < 100 task: view
            reach: subtree | reach: global | lead gains everywhere
            'a', 'b' | 'a' | secret gains everywhere, when resource.kind == "b" task: edit
            'a', 'b' | 'a', 'b', 'c' | ana loses at org and below, except p1, when resource.kind == "c" && resource.size < 100 task: edit
            combine: nearest | combine: union | combine: nearest -> union People ana gains at p1
            hides: true | hides: false | hides of guest: true -> false People ana gains at p1
            [project, vendor] | [project] | bo loses at p2, by vendor task: view
            [project, vendor] | {first: [project, vendor]} | bo loses at p2, by vendor, unless !has(resource.project) task: view
            owner: by | via: {view: [project]} | scope of task:view: project or vendor -> project
            has(scope.basic) | `"!has(scope.basic)"` | any other role: guest when has(scope.basic) -> guest when !has(scope.basic)
            lead: | chief: | Note: A server would refuse
            """)
    void aChangeOfMeaningIsADifference(String from, String to, String said) throws IOException {
        Commands.Result result = diff(OLD.replace(from, to), "--directory", file("directory.yaml", DIRECTORY));

        assertThat(result.out()).as(result.err()).contains(said).doesNotContain("gone loses");
        assertThat(result.exit()).isEqualTo(1);
    }

    @Test
    void reorderingRegroupingAndRenamingAreNoDifference() throws IOException {
        Commands.Result result = diff("""
                ambit: 1
                name: renamed
                combine: nearest
                attributes: {scope: {basic: bool}}
                resources:
                  task: {actions: [edit, view], scope: [vendor, project], owner: by, attributes: {kind: string, size: int}}
                roles:
                  lead:
                    description: New words
                    allow:
                      - {permissions: ["task:edit"], when: "!(resource.size >= 100)"}
                      - {permissions: ["task:view"], when: 100 > resource.size}
                      - {permissions: ["task:view"], reach: scope, own: true, when: resource.size == 5}
                  guest: {allow: [{permissions: ["*:*"], except: ["*:edit"]}]}
                rules:
                  - {name: b, effect: deny, permissions: ["task:edit"], when: resource.kind == "b"}
                  - {name: a, effect: deny, permissions: ["task:edit"], when: resource.kind == "a"}
                substitutions:
                  - {name: other, when: has(scope.basic), others: guest}
                """, "--directory", file("directory.yaml", DIRECTORY));

        assertThat(result.out()).isEqualTo("People: 3 compared, 0 gaining, 0 losing. No difference. ");
        assertThat(result.exit()).isZero();
    }

    @Test
    void peopleAreComparedAtTheGivenInstant() throws IOException {
        assertThat(diff(
                                OLD.replace("own: false", "own: true"),
                                "--directory",
                                file("directory.yaml", DIRECTORY),
                                "--at",
                                "2999-01-01T00:00:00Z",
                                "--json")
                        .out())
                .contains("\"different\":true", "\"compared\":3,\"gaining\":0,\"losing\":1");
    }

    @Test
    void flagsThatWouldBeIgnoredAreMisuse() throws IOException {
        assertThat(diff(OLD, "--replay", "5").exit()).isEqualTo(2);
        assertThat(diff(OLD, "--then-import", "more.yaml").exit()).isEqualTo(2);
        assertThat(diff(OLD, "--directory", "d.yaml", "--token", "x").exit()).isEqualTo(2);
    }

    @Test
    void aServerAddsItsPeopleAndItsDecisionsAndMustHaveTheOldPolicy() throws IOException {
        try (TestServer ambit = TestServer.with(OLD, DIRECTORY).start()) {
            String[] server = {"--url", ambit.url(), "--token", TestServer.OPERATOR_TOKEN};
            Map<String, String> variables = Map.of("AMBIT_URL", ambit.url(), "AMBIT_TOKEN", TestServer.OPERATOR_TOKEN);
            assertThat(ambit.operator().permits("ana", "task:view", "t1", "project", "p2", "size", 70))
                    .isTrue();

            Commands.Result result = diff(OLD.replace("100", "50"), server);

            assertThat(result.exit()).isEqualTo(1);
            assertThat(result.out()).contains("ana, task:view on t1 (check): allow -> deny", "1 losing", "1 flipped");
            assertThat(Commands.run(variables, "diff", file("same.yaml", OLD)).exit())
                    .isZero();
            assertThat(Commands.run(
                                    "diff",
                                    file("stale.yaml", OLD.replace("100", "7")),
                                    file("same.yaml", OLD),
                                    server[0],
                                    server[1],
                                    server[2],
                                    server[3])
                            .err())
                    .contains("is not the policy in force");
            assertThat(diff(OLD.replace("lead:", "chief:"), server).err())
                    .contains("would not publish", "does not fit");
        }
    }
}
