package dev.ambit.files.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.application.directory.DirectoryFile;
import dev.ambit.application.input.BadFile;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.files.policy.YamlPolicyCompiler;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** YAML as other programs write it, and as it is copied from a web page. */
class SavedYamlTest {
    private static final Catalog CATALOG = new YamlPolicyCompiler()
            .compile(
                    "p",
                    "ambit: 1\nattributes: {subject: {hired: timestamp, note: string}}\nresources: {a: {actions: [b]}}")
            .catalog();

    @Test
    void aTimeMayHaveASpaceForItsT() {
        DirectoryFile file = read("""
                subjects:
                  - {id: ana, attributes: {hired: 2020-03-25 08:00:00+01:00, note: 2020-03-25 08:00:00Z}}
                grants:
                  - {subject: ana, role: r, expires_at: 2030-01-25 00:00:00+01:00}
                """);

        Attributes attributes = file.subjects().get(0).value().attributes();
        assertThat(attributes.get("hired")).isEqualTo("2020-03-25T08:00:00+01:00");
        assertThat(attributes.get("note")).isEqualTo("2020-03-25 08:00:00Z");
        assertThat(file.grants().get(0).value().terms().validity().expiresAt()).isEqualTo("2030-01-24T23:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"  - id:\u00a0ana\n    name: Ana", "  -\u00a0id: ana\n    name: Ana"})
    void aNoBreakSpaceThatBreaksTheFileIsNamed(String entry) {
        assertThatThrownBy(() -> read("subjects:\n" + entry))
                .isInstanceOf(BadFile.class)
                .hasMessageContaining("line 2 has a no-break space");
    }

    private static DirectoryFile read(String yaml) {
        return new DirectoryFiles().read("d.yaml", yaml.getBytes(StandardCharsets.UTF_8), null, CATALOG);
    }
}
