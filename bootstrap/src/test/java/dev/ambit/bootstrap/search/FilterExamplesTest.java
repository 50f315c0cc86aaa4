package dev.ambit.bootstrap.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Programs;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.persistence.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the programs of examples/filter as docs/filters.md says to. */
class FilterExamplesTest {
    private static final Path EXAMPLES = Path.of("../examples/filter").toAbsolutePath();
    private static final Pattern EXCERPT = Pattern.compile("(?s)```(java|js)\n(.*?)```");

    @TempDir
    static Path folder;

    private static TestServer server;
    private static String jdbcUrl;

    @BeforeAll
    static void start() throws IOException, SQLException {
        server = TestServer.example("co2").start();
        TestPostgres.Database own = TestPostgres.newDatabase();
        jdbcUrl = own.jdbcUrl();
        try (Connection connection = own.dataSource().getConnection();
                Statement sql = connection.createStatement()) {
            sql.execute(Files.readString(EXAMPLES.resolve("trips.sql")));
        }
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void jdbcExampleListsOnlyThePermittedRows() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String source = EXAMPLES.resolve("ListTrips.java").toString();

        assertThat(run(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source,
                        "bruno",
                        "edit"))
                .containsExactly("Lisbon", "Marseille");
    }

    @Test
    void nodeExampleListsOnlyThePermittedRows() throws Exception {
        String node = Programs.require("node").toString();
        String npm = Programs.require("npm").toString();
        for (String file : List.of("package.json", "package-lock.json", "list-trips.mjs")) {
            Files.copy(EXAMPLES.resolve(file), folder.resolve(file));
        }
        run(npm, "ci", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund");

        assertThat(run(node, "list-trips.mjs", "farid", "view")).isEmpty();
        assertThat(run(node, "list-trips.mjs", "ana", "view")).containsExactly("Lisbon", "Oslo");
        assertThat(run(node, "list-trips.mjs", "bruno", "edit")).containsExactly("Lisbon", "Marseille");
    }

    @Test
    void codeInTheDocsIsTakenFromTheExamples() throws IOException {
        Map<String, String> files = Map.of("java", "ListTrips.java", "js", "list-trips.mjs");
        List<MatchResult> excerpts = EXCERPT.matcher(Files.readString(Path.of("../docs/filters.md")))
                .results()
                .toList();

        assertThat(excerpts).extracting(excerpt -> excerpt.group(1)).containsExactly("java", "js");
        for (MatchResult excerpt : excerpts) {
            assertThat(Files.readString(EXAMPLES.resolve(files.get(excerpt.group(1)))))
                    .containsIgnoringWhitespaces(excerpt.group(2));
        }
    }

    private static List<String> run(String... command) throws IOException, InterruptedException {
        Path out = folder.resolve("out");
        Path errors = folder.resolve("errors");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(errors.toFile());
        builder.environment()
                .putAll(Map.of(
                        "AMBIT_URL", server.url(),
                        "AMBIT_TOKEN", server.tokenOf("dario"),
                        "JDBC_URL", jdbcUrl,
                        "DATABASE_URL", jdbcUrl.substring("jdbc:".length())));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES))
                    .as("%s ends", command[0])
                    .isTrue();
            assertThat(process.exitValue()).as(Files.readString(errors)).isZero();
            return Files.readAllLines(out);
        } finally {
            process.destroyForcibly();
        }
    }
}
