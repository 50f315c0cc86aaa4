package dev.ambit.architecture.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MigrationsTest {
    private static final String FIRST = "db/migration/V1__directory_and_audit.sql";

    @ParameterizedTest
    @MethodSource("dev.ambit.architecture.promises.Release#all")
    void everyReleasedMigrationIsUnchanged(Release release) throws Exception {
        assertThat(changes(release, getClass().getClassLoader()))
                .as("Put the file back as %s had it, and write a new migration", release)
                .isEmpty();
    }

    @Test
    void anAddedLineAndAMissingFileAreCaught(@TempDir Path classes) throws Exception {
        Path edited = classes.resolve(FIRST);
        Files.createDirectories(edited.getParent());
        try (InputStream original = getClass().getClassLoader().getResourceAsStream(FIRST)) {
            Files.copy(original, edited);
        }
        Files.writeString(edited, "\n", StandardOpenOption.APPEND);

        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()}, null)) {
            assertThat(changes(Release.first(), loader))
                    .anyMatch(change -> change.startsWith(FIRST + " lost: SHA-256"))
                    .contains("db/migration/V2__carbon.sql is gone");
        }
    }

    private static List<String> changes(Release release, ClassLoader today) throws Exception {
        Facts released = Facts.read(release.file(Release.MIGRATIONS));
        return released.brokenBy(Migrations.of(released.names(), today));
    }
}
