package dev.ambit.persistence.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.persistence.TestPostgres;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ambit's migrations beside those of an application, each from files that the test writes. */
class SchemaTest {
    private final DataSource source = TestPostgres.newDatabase().dataSource();

    @TempDir
    private Path jar;

    @BeforeEach
    void copyTheReleasedMigrations() throws IOException {
        for (String name : List.of("db/migration/V1__directory_and_audit.sql", "db/migration/V2__carbon.sql")) {
            try (InputStream released = getClass().getClassLoader().getResourceAsStream(name)) {
                add(name, new String(released.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ambit", "second-one"})
    void anApplicationsThirdMigrationLivesBesideAmbits(String name) throws IOException {
        Schema schema = new Schema(name);
        migrate(schema);
        add("db/apps/shop/V1__orders.sql", "CREATE TABLE orders (id integer)");
        add("db/apps/shop/V3__prices.sql", "ALTER TABLE orders ADD price integer");
        migrate(schema);
        add("db/migration/V3__teams.sql", "CREATE TABLE teams (id integer)");
        migrate(schema);
        migrate(schema);

        assertThat(versions(schema, "flyway_schema_history")).containsExactly("1", "2", "3");
        assertThat(versions(schema, "flyway_schema_history_shop")).containsExactly("1", "3");
        assertThat(
                        column(
                                "SELECT table_schema || '.' || table_name FROM information_schema.columns WHERE column_name = 'price' OR table_name = 'teams'"))
                .containsExactlyInAnyOrder(name + ".orders", name + ".teams");
    }

    @Test
    void nodesThatStartTogetherMigrateAnApplicationOnce() throws IOException {
        migrate(Schema.DEFAULT);
        add("db/apps/shop/V1__orders.sql", "CREATE TABLE orders (id integer)");
        CyclicBarrier start = new CyclicBarrier(4);

        Stream.generate(() -> CompletableFuture.runAsync(
                        () -> {
                            assertThatCode(start::await).doesNotThrowAnyException();
                            Schema.DEFAULT.migrate(source, files(), "shop");
                        },
                        task -> new Thread(task).start()))
                .limit(start.getParties())
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(versions(Schema.DEFAULT, "flyway_schema_history_shop")).containsExactly("1");
    }

    @Test
    void anOlderApplicationRefusesWhatANewerOneMigrated() throws IOException {
        add("db/apps/shop/V1__orders.sql", "CREATE TABLE orders (id integer)");
        add("db/apps/shop/V2__prices.sql", "ALTER TABLE orders ADD price integer");
        migrate(Schema.DEFAULT);
        Files.delete(jar.resolve("db/apps/shop/V2__prices.sql"));

        assertThatThrownBy(() -> migrate(Schema.DEFAULT)).hasMessageContaining("not resolved locally: 2");
    }

    @Test
    void anApplicationWithNoMigrationsGetsNoHistory() {
        migrate(Schema.DEFAULT);

        assertThat(column("SELECT tablename FROM pg_tables WHERE tablename LIKE 'flyway%'"))
                .containsExactly("flyway_schema_history");
    }

    private void add(String name, String sql) throws IOException {
        Files.createDirectories(jar.resolve(name).getParent());
        Files.writeString(jar.resolve(name), sql);
    }

    private void migrate(Schema schema) {
        schema.migrate(source, files());
        schema.migrate(source, files(), "shop");
    }

    /** Hides the migrations of the class path. */
    private ClassLoader files() {
        return new ClassLoader(getClass().getClassLoader()) {
            @Override
            public URL getResource(String name) {
                if (!name.startsWith("db/")) {
                    return super.getResource(name);
                }
                try {
                    return Files.exists(jar.resolve(name))
                            ? jar.resolve(name).toUri().toURL()
                            : null;
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }

            @Override
            public Enumeration<URL> getResources(String name) throws IOException {
                return name.startsWith("db/")
                        ? Collections.enumeration(
                                Stream.ofNullable(getResource(name)).toList())
                        : super.getResources(name);
            }
        };
    }

    private List<String> versions(Schema schema, String history) {
        return column("SELECT version FROM \"" + schema.name() + "\"." + history
                + " WHERE type = 'SQL' ORDER BY installed_rank");
    }

    private List<String> column(String query) {
        return Jdbi.create(source)
                .withHandle(
                        handle -> handle.createQuery(query).mapTo(String.class).list());
    }
}
