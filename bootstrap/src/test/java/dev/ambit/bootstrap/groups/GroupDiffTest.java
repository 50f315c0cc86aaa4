package dev.ambit.bootstrap.groups;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Commands;
import dev.ambit.bootstrap.support.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The diff and the replay see what reaches people as holders. */
class GroupDiffTest {
    private static final String INCLUDING = Teams.POLICY.replace("payer: {allow", "payer: {includes: [marker], allow");
    private static final String TO_MARKERS =
            "  - {holders: {role: marker, scope: budget}, role: viewer, scope: vault}\n";
    private static final String PAYER = "  - {subject: ben, role: payer, scope: budget}\n";
    private static final String SETTING = "roles that make a holder of marker: marker -> marker, payer";

    @TempDir
    Path folder;

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private Commands.Result diff(String next, String moreGrants, String... flags) throws IOException {
        return Commands.run(Stream.concat(
                        Stream.of(
                                "diff",
                                file("old.yaml", Teams.POLICY),
                                file("new.yaml", next),
                                "--directory",
                                file("directory.yaml", Teams.DIRECTORY + moreGrants)),
                        Stream.of(flags))
                .toArray(String[]::new));
    }

    @Test
    void aChangeOfIncludesAloneDiffersOnlyWhereAGrantGoesToThoseHolders() throws IOException {
        assertThat(diff(INCLUDING, PAYER).exit()).isZero();
        assertThat(diff(INCLUDING, PAYER + TO_MARKERS).out())
                .contains(SETTING, "ben", "gains at vault", "1 gaining, 0 losing");
    }

    @Test
    void itDiffersEvenIfOnlyAClaimCouldMakeSuchAHolder() throws IOException {
        Commands.Result result = diff(INCLUDING, TO_MARKERS);

        assertThat(result.exit()).isEqualTo(1);
        assertThat(result.out()).contains(SETTING, "0 gaining, 0 losing");
    }

    @Test
    void withoutADirectoryItSaysThatItCannotTell() throws IOException {
        Commands.Result result = Commands.run("diff", file("old.yaml", Teams.POLICY), file("new.yaml", INCLUDING));

        assertThat(result.exit()).isZero();
        assertThat(result.out()).contains("only a directory or a server can tell");
    }

    @Test
    void anImportThatLinksOrUprootsGroupsShowsUnderTheirMembers() throws IOException {
        assertThat(diff(
                                Teams.POLICY,
                                "",
                                "--then-import",
                                file("link.yaml", "grants: [{group: eng, role: payer, scope: budget}]"))
                        .out())
                .contains("ana", "gains at budget", "1 gaining, 0 losing");
        assertThat(diff(
                                Teams.POLICY,
                                "",
                                "--then-import",
                                file("move.yaml", "scopes: [{id: eng, type: group, parent: vault}]"))
                        .out())
                .contains("ana", "loses at specs and below");
    }

    @Test
    void theReplayFlipsWhatStoredClaimedAndPassedMembershipsAllowed() throws IOException {
        try (TestServer ambit = Teams.start()) {
            assertThat(Teams.may(ambit, "ana", "edit", "specs")).isTrue();
            for (String brought : List.of(
                    "'roles': ['ambit.member@group:web']", "'grants': [{'role': 'ambit.member', 'scope': 'web'}]")) {
                String question = "{'subject': {'type': 'user', 'id': 'guest', 'properties': {" + brought
                        + "}}, 'action': {'name': 'edit'}, 'resource': {'type': 'doc', 'id': '7', 'properties': {'folder': 'specs'}}}";
                assertThat(ambit.operator()
                                .post("/access/v1/evaluation", question)
                                .field("decision"))
                        .isEqualTo("true");
            }
            String next = file("new.yaml", Teams.POLICY.replace("[\"doc:edit\"]", "[\"doc:view\"]"));

            assertThat(Commands.run(
                                    Map.of("AMBIT_TOKEN", TestServer.OPERATOR_TOKEN),
                                    "diff",
                                    next,
                                    "--url",
                                    ambit.url())
                            .out())
                    .contains("ana, doc:edit", "guest, doc:edit", "3 flipped");
        }
    }
}
