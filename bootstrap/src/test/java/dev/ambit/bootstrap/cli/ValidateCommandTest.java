package dev.ambit.bootstrap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ambit.bootstrap.settings.Environment;
import dev.ambit.bootstrap.support.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValidateCommandTest {

    @Test
    void everyMistakeIsReportedWithItsPlaceAndTheNearestName(@TempDir Path folder) throws IOException {
        Path policy = Files.writeString(folder.resolve("policy.yaml"), """
                ambit: 1
                resources:
                  task: {actions: [view], scope: project}
                roles:
                  lead:
                    includes: [membre]
                    allow: [{permissions: ["task:veiw"]}]
                  member: {}
                """);

        Commands.Result words = Commands.run("validate", policy.toString());
        Commands.Result json = Commands.run("validate", "--json", policy.toString());

        assertThat(words.exit()).isEqualTo(1);
        assertThat(words.out()).contains(policy + ":6:16", "'member'", policy + ":7:28", "'task:view'");
        assertThat(json.exit()).isEqualTo(1);
        assertThat(new ObjectMapper().readTree(json.out()).findValuesAsText("line"))
                .containsExactly("6", "7");
    }

    @Test
    void aMissingFileOrArgumentIsMisuse() {
        Commands.Result missing = Commands.run("validate", "no-such-policy.yaml");

        assertThat(missing.exit()).isEqualTo(2);
        assertThat(missing.err().lines()).containsExactly("ambit: no-such-policy.yaml: there is no such file");
        assertThat(Commands.run("validate").exit()).isEqualTo(2);
    }

    @Test
    void aGoodPolicyIsFine() {
        Commands.Result result = Commands.run("validate", "../examples/co2/policy.yaml");

        assertThat(result.exit()).isZero();
        assertThat(result.out()).contains("is valid", "4 roles");
    }

    @Test
    void everyCommandHasHelpWithExamplesOfItself() {
        Set<String> commands =
                Ambit.commandLine(new Environment(Map.of())).getSubcommands().keySet();

        assertThat(commands).isNotEmpty().allSatisfy(command -> {
            Commands.Result help = Commands.run(command, "--help");
            assertThat(help.exit()).isZero();
            assertThat(help.out().substring(help.out().indexOf("Examples:"))).contains("ambit " + command);
        });
    }
}
