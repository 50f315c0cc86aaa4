package dev.ambit.architecture.promises;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class CommandLineApiTest {
    private static final List<String> MAIN = new ClassFileImporter()
                    .withImportOption(new ImportOption.DoNotIncludeTests())
                    .withImportOption(location -> !location.contains("-tests.jar"))
                    .importPackages("dev.ambit")
                    .stream()
                    .map(JavaClass::getName)
                    .toList();

    @ParameterizedTest
    @MethodSource("dev.ambit.architecture.promises.Release#all")
    void everyReleasedCommandFlagAndVariableIsStillThere(Release release) throws Exception {
        assertThat(breaks(release, CommandLineApi.ambit(), MAIN))
                .as("Keep what %s had, as another name if need be, and make a new flag optional", release)
                .isEmpty();
    }

    @Test
    void whatAScriptWouldTripOverIsCaught() throws Exception {
        CommandLine ambit = CommandLineApi.ambit();
        ambit.getCommandSpec().removeSubcommand("types");
        CommandSpec serve = ambit.getSubcommands().get("serve").getCommandSpec();
        serve.remove(serve.findOption("--policy"));
        serve.remove(serve.findOption("--host"));
        serve.addOption(OptionSpec.builder("--host")
                .type(String.class)
                .defaultValue("localhost")
                .build());
        serve.addOption(OptionSpec.builder("--licence")
                .type(String.class)
                .required(true)
                .build());
        serve.defaultValueProvider(null);

        assertThat(breaks(
                        Release.first(),
                        ambit,
                        MAIN.stream().filter(name -> !name.contains(".cli.")).toList()))
                .contains(
                        "ambit types is gone",
                        "ambit serve lost: --policy takes a value",
                        "ambit serve lost: --host defaults to 127.0.0.1",
                        "ambit serve now requires --licence",
                        "ambit serve lost: --data-dir is read from AMBIT_DATA_DIR",
                        "variables lost: AMBIT_TOKEN");
    }

    private static List<String> breaks(Release release, CommandLine ambit, List<String> classes) throws Exception {
        return Facts.read(release.file(Release.COMMANDS)).brokenBy(CommandLineApi.of(ambit, classes));
    }
}
