package dev.ambit.bootstrap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code ambit test} on whole lists, and on grants with attributes. */
class WholeListsTest {
    private static final String POLICY = """
            ambit: 1
            attributes: {context: {ip: string}, grant: {limit: int, code: string, until: timestamp}}
            resources:
              doc: {actions: [view, edit], scope: folder, attributes: {size: int}}
              memo: {actions: [view]}
            roles:
              reader: {allow: [{permissions: ["doc:view"]}]}
              editor:
                allow:
                  - permissions: ["doc:edit"]
                    when: resource.size <= grant.limit && grant.code == "007" && now < grant.until
            rules:
              - {name: lobby, effect: deny, permissions: ["doc:view"], when: has(context.ip) && context.ip == "lobby"}
            """;
    private static final String HEAD = """
            now: 2026-01-01T00:00:00Z
            subjects: {guest: {stored: false}}
            directory:
              scopes: [{id: specs, type: folder}, {id: vault, type: folder}, {id: eng, type: group}]
              subjects: [{id: ana}, {id: ben}, {id: bot, type: service}, {id: gone, active: false}]
              grants:
                - {group: eng, role: reader, scope: specs}
                - {subject: ana, role: ambit.member, scope: eng, expires_at: "2026-01-02T00:00:00Z"}
                - {subject: bot, role: ambit.member, scope: eng}
                - {subject: gone, role: ambit.member, scope: eng}
              resources:
                - {type: doc, id: plan, attributes: {folder: specs, size: 5}}
                - {type: doc, id: 0184, attributes: {folder: specs, size: 50}}
                - {type: doc, id: keys, attributes: {folder: vault, size: 5}}
            tests:
            """;

    @TempDir
    Path folder;

    private Commands.Result run(String test, String... flags) throws IOException {
        String policy = Files.writeString(folder.resolve("policy.yaml"), POLICY).toString();
        String tests = Files.writeString(folder.resolve("tests.yaml"), HEAD + "  - {name: x, " + test + "}\n")
                .toString();
        return Commands.run(Stream.concat(Stream.of("test", policy, tests), Stream.of(flags))
                .toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            subject: ana, list_resources: {doc:view: [plna]} | did you mean 'plan'?
            subject: ana, list_resources: {doc:view: [184]} | no resource of the type doc with the id '184'
            subject: ana, list_resources: {doc:view: [plan, doc:plan]} | listed twice
            subject: ana, list_resources: {doc:veiw: []} | did you mean 'view'?
            subject: ana, list_resources: {dco:view: []} | no resource type 'dco'
            subject: ana, list_resources: {view: []} | needs its type
            subject: ana, list_resources: {memo:view: []} | proves nothing
            subject: ana, list_resources: {doc:view: } | write [] to expect an empty list
            subject: ana, list_resources: {doc:view: [null]} | has no value
            subject: ana, list_resources: {doc:view: all} | must be a list
            subject: ana, list_resources: {} | expects nothing
            subject: ana, list_resources: null | has no value
            subject: ana, list_resources: [] | must be a mapping
            subject: anna, list_resources: {doc:view: []} | did you mean 'ana'?
            list_resources: {doc:view: []} | needs 'subject'
            subject: ana, resource: doc:plan, list_resources: {doc:view: []} | does not go with list_resources
            subject: ana, list_subjects: {view: []}, list_resources: {doc:view: []} | does not go with list_resources
            resource: doc:plan, list_subjects: {view: [anna]} | did you mean 'ana'?
            resource: doc:plan, list_subjects: {view: [guest]} | no subject with the id 'guest'
            resource: doc:plan, list_subjects: {veiw: []} | did you mean 'view'?
            resource: doc:plan, list_subjects: {view: null} | write [] to expect an empty list
            resource: doc:plan, list_subjects: {} | expects nothing
            resource: doc:plan, list_subjects: null | has no value
            resource: doc:plan, subject: ana, list_subjects: {edit: []} | does not go with list_subjects
            resource: doc:plan, deny: view, list_subjects: {edit: []} | does not go with list_subjects
            list_subjects: {view: []} | needs 'resource'
            subject: {id: ben, grants: [{role: editor, attributes: {limt: 1}}]}, resource: doc:plan, deny: edit | did you mean 'limit'?
            subject: {id: ben, grants: [{role: editor, attributes: {limit: x}}]}, resource: doc:plan, deny: edit | must be of type int
            """)
    void aWrongNameOrAMissingListIsAMistake(String test, String message) throws IOException {
        Commands.Result result = run(test);

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out()).contains("tests.yaml:16:", message, "Files with mistakes: 1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "subject: [ana, bot], list_resources: {doc:view: [0184, doc:plan], doc:edit: []}",
                "subject: [ben, gone, guest], list_resources: {doc:view: []}",
                "resource: [doc:plan, doc:0184], list_subjects: {view: [bot, ana], doc:edit: []}",
                "resource: doc:plan, now: 2026-01-02T00:00:00Z, list_subjects: {view: [bot]}",
                "resource: doc:plan, context: {ip: lobby}, list_subjects: {all: []}",
                "resource: {type: doc, properties: {folder: specs}}, list_subjects: {view: [ana, bot]}",
                "subject: {id: ben, grants: [{role: editor, scope: specs, attributes: {limit: 10, code: 007, until: 2027-01-01T00:00:00Z}}]}, list_resources: {doc:edit: [plan]}"
            })
    void aListThatIsExactPasses(String test) throws IOException {
        Commands.Result result = run(test);

        assertThat(result.exit()).as(result.out()).isZero();
    }

    @Test
    void aFailureNamesWhatIsMissingAndWhatIsExtraAlsoInJUnitXml() throws IOException {
        Path report = folder.resolve("report.xml");
        Commands.Result result = run(
                "subject: ana, list_resources: {doc:view: [plan, keys], doc:edit: []}", "--junit", report.toString());

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out())
                .contains(
                        "tests.yaml:16",
                        "ana, doc:view: missing 'keys'; extra '0184'",
                        "reader at specs, through eng",
                        "0 passed, 1 failed. Checks: 2.");
        assertThat(Files.readString(report))
                .contains("failures=\"1\"", "assertions=\"2\"", "missing 'keys'; extra '0184'");
        assertThat(run("resource: doc:plan, list_subjects: {view: []}").out())
                .contains("doc:view on doc:plan: extra 'ana', 'bot'");
    }

    @Test
    void onlyAListThatIsMetCountsForCoverage() throws IOException {
        assertThat(run("resource: doc:plan, list_subjects: {view: [ana]}").out())
                .contains("0 of 3");
        assertThat(run("resource: doc:plan, list_subjects: {view: [ana, bot]}").out())
                .contains("1 of 3")
                .doesNotContain("undecided: role reader");
        assertThat(run("subject: ana, context: {ip: lobby}, list_resources: {doc:view: []}")
                        .out())
                .contains("1 of 3")
                .doesNotContain("undecided: rule lobby");
    }
}
