package dev.ambit.architecture.promises;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.persistence.TestPostgres;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tukaani.xz.XZInputStream;

class StoredDataTest {
    private static final String RELEASES = "dev.ambit.architecture.promises.Release#all";
    private static final String ADVICE = "What %s stored must give the same answers. Migrate it, or go on reading it";

    @ParameterizedTest
    @MethodSource(RELEASES)
    void aDumpOpensWithTheSameAnswersAndTakesWrites(Release release) throws Exception {
        TestPostgres.Database database = restored(release, "");
        List<String> policies = policies(database);
        Map<String, String> storage = Installation.onDatabase(database.jdbcUrl());

        try (Installation ambit = new Installation(release, storage, Installation.REOPENED)) {
            assertThat(differences(release.file(Release.DUMP_ANSWERS), ambit))
                    .as(ADVICE, release)
                    .isEmpty();
            assertThat(policies(database))
                    .as("the policy versions, which no route lists")
                    .hasSizeGreaterThan(1)
                    .isEqualTo(policies);

            Client operator = ambit.with(Installation.OPERATOR_TOKEN);
            String parent = operator.get("/v1/tokens?subject=greta").items("id").get(0);
            operator.delete("/v1/tokens/" + parent).expect(204);
            assertThat(operator.get("/v1/tokens?subject=greta").items("name"))
                    .as("the tokens made with it")
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void aDumpHasRowsInEveryTable(Release release) throws IOException {
        String dump = Files.readString(release.file(Release.DUMP));

        // The rows of the trail are in its partitions.
        assertThat(Pattern.compile("(?m)^CREATE TABLE (\\S+)")
                        .matcher(dump)
                        .results()
                        .map(table -> table.group(1)))
                .as("Have SampleData fill each table, and record the release again")
                .filteredOn(table -> !dump.contains("INSERT INTO " + table + " "))
                .containsExactly("ambit.audit");
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void aDataDirectoryOpensWithTheSameAnswers(Release release, @TempDir Path directory) throws IOException {
        unpack(release, directory);

        try (Installation ambit =
                new Installation(release, Installation.inDirectory(directory), Installation.REOPENED)) {
            assertThat(differences(release.file(Release.DATA_DIRECTORY_ANSWERS), ambit))
                    .as(ADVICE, release)
                    .isEmpty();
        }
    }

    @Test
    void aDataDirectoryOfAnotherMajorVersionOfPostgresIsCaught(@TempDir Path directory) throws IOException {
        unpack(Release.first(), directory);
        Files.writeString(directory.resolve("postgres/PG_VERSION"), "16\n");

        assertThatThrownBy(() -> new Installation(
                                Release.first(), Installation.inDirectory(directory), Installation.REOPENED)
                        .close())
                .hasMessageContaining("database files are incompatible");
    }

    @Test
    void whatACarelessMigrationLosesIsCaught() throws Exception {
        TestPostgres.Database database = restored(Release.first(), """
                DELETE FROM ambit.marks WHERE name = 'directory';
                UPDATE ambit.tokens SET scope = NULL WHERE name = 'narrowed';
                DELETE FROM ambit.tokens WHERE name = 'robot';
                UPDATE ambit.confirmations SET lapses_at = lapses_at + interval '1 year';
                DELETE FROM ambit.audit WHERE action = 'grant.revoked';
                DELETE FROM ambit.carbon_statuses;
                """);

        try (Installation ambit =
                new Installation(Release.first(), Installation.onDatabase(database.jdbcUrl()), Installation.REOPENED)) {
            assertThat(String.join("\n", differences(Release.first().file(Release.DUMP_ANSWERS), ambit)))
                    .contains("day 0, operator, /v1/subjects/jonas/permissions")
                    .contains("day 0, operator, /v1/tokens")
                    .contains("day 0, robot, /v1/session: status 200 became 401")
                    .contains("day 30, 100001, /v1/session: $.permissions")
                    .contains("day 0, operator, /v1/audit")
                    .contains("/modules: $.items[1].status was 2 and is 0");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {"a": [{"b": 1}]}                 | {"a": [{"b": 1, "c": 2}], "d": 3}                       | 0
        {"a": null}                       | {}                                                      | 1
        {"a": "1"}                        | {"a": 1}                                                | 1
        {"a": [1]}                        | {"a": [1, 2]}                                           | 1
        {"permissions": {"doc": ["view"]}} | {"permissions": {"doc": ["view"], "bill": ["pay"]}}    | 1
        """)
    void anAnswerMayGainFieldsAndNothingElse(String released, String today, int differences) throws IOException {
        assertThat(answering(released).differencesFrom(answering(today))).hasSize(differences);
    }

    private static Call answering(String json) throws IOException {
        return new Call(0, "ana", "", "/", null, 200, new ObjectMapper().readTree(json));
    }

    private static List<String> differences(Path answers, Installation ambit) throws IOException {
        List<Call> calls = Call.read(answers);
        assertThat(calls).isNotEmpty();
        return calls.stream()
                .flatMap(call -> call.differencesFrom(call.askedOf(ambit)).stream())
                .toList();
    }

    private static TestPostgres.Database restored(Release release, String damage) throws IOException, SQLException {
        TestPostgres.Database database = TestPostgres.newDatabase();
        try (Connection connection = database.dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(Files.readString(release.file(Release.DUMP)) + damage);
        }
        return database;
    }

    private static List<String> policies(TestPostgres.Database database) throws SQLException {
        List<String> versions = new ArrayList<>();
        try (Connection connection = database.dataSource().getConnection();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(
                        "SELECT (version, text, published_by, published_at)::text FROM ambit.policies ORDER BY version")) {
            while (rows.next()) {
                versions.add(rows.getString(1));
            }
        }
        return versions;
    }

    private static void unpack(Release release, Path directory) throws IOException {
        try (InputStream packed = new BufferedInputStream(Files.newInputStream(release.file(Release.DATA_DIRECTORY)));
                TarArchiveInputStream tar = new TarArchiveInputStream(new XZInputStream(packed))) {
            TarArchiveEntry entry;
            while ((entry = tar.getNextEntry()) != null) {
                if (entry.isDirectory()) {
                    Files.createDirectories(entry.resolveIn(directory));
                } else {
                    Files.copy(tar, entry.resolveIn(directory));
                }
            }
        }
    }
}
