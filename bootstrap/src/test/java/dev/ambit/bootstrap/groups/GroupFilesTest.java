package dev.ambit.bootstrap.groups;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What was left blank in a file is not read as a wider grant. */
class GroupFilesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            grants.yaml | grants: [{group: eng, role: payer, attributes: {limit: }}]        | attributes.limit is empty
            grants.yaml | grants: [{group: eng, role: payer, attributes: }]                 | 'attributes' is empty
            grants.yaml | grants: [{holders: {role: viewer, scope: }, role: payer}]         | 'scope' is empty
            grants.csv  | role,scope,holders.role,holders.scope\\npayer,budget,viewer       | the row ends before this column
            """)
    void itIsAMistake(String name, String text, String message, @TempDir Path folder) throws IOException {
        String policy = Files.writeString(
                        folder.resolve("policy.yaml"),
                        Teams.POLICY.replace("attributes: {", "attributes: {grant: {limit: int}, "))
                .toString();
        String directory = Files.writeString(folder.resolve("directory.yaml"), Teams.DIRECTORY)
                .toString();
        String grants = Files.writeString(folder.resolve(name), text.replace("\\n", "\n"))
                .toString();

        Commands.Result result =
                Commands.run("diff", policy, policy, "--directory", directory, "--then-import", grants);

        assertThat(result.exit()).isNotZero();
        assertThat(result.out() + result.err()).contains(name, message).doesNotContain("gains");
    }
}
