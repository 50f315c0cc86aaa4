package dev.ambit.persistence.database;

import dev.ambit.application.hosting.GuardedApplication;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ServiceLoader;
import java.util.UUID;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.callback.BaseCallback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/** The schema that holds one installation. Its name means the same in quotes of either kind, or in none. */
@Internal
public record Schema(String name) {
    public static final Schema DEFAULT = new Schema("ambit");

    public Schema {
        checkName(name);
    }

    /** Throws {@link InvalidInput} for a name that no schema of Ambit's may have. */
    public static void checkName(String name) {
        if (!name.matches("(?!pg_|information_schema$)[a-z0-9_-]{1,63}")) {
            throw new InvalidInput(
                    "--database-schema",
                    Text.quote(name) + " must be 1 to 63 of a-z, 0-9, _ and -, and not PostgreSQL's own");
        }
    }

    /**
     * This installation's name for a channel or an advisory lock, which belong to the whole database. The default
     * schema keeps the plain name. A hash stands for any other, since a channel's name has at most 63 bytes.
     */
    public String qualify(String shared) {
        return equals(DEFAULT)
                ? shared
                : shared + "_"
                        + UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8))
                                .toString()
                                .replace("-", "");
    }

    /** Also for the applications that this node does not serve, so that all nodes of one jar have the same tables. */
    void migrate(DataSource source) {
        ClassLoader jar = Schema.class.getClassLoader();
        migrate(source, jar);
        ServiceLoader.load(GuardedApplication.class, jar)
                .forEach(application -> migrate(source, jar, application.name()));
    }

    void migrate(DataSource source, ClassLoader files) {
        flyway(source, files).callbacks(new OwnPartitionLock()).load().migrate();
    }

    /** An application has a folder and a history of its own, so its versions never meet Ambit's. */
    void migrate(DataSource source, ClassLoader files, String application) {
        String folder = "db/apps/" + application;
        if (files.getResource(folder) != null) {
            flyway(source, files)
                    .locations(folder)
                    .table("flyway_schema_history_" + application)
                    // The schema already has Ambit's tables. From version 0, no migration is taken for applied.
                    .baselineOnMigrate(true)
                    .baselineVersion("0")
                    .load()
                    .migrate();
        }
    }

    private FluentConfiguration flyway(DataSource source, ClassLoader files) {
        return Flyway.configure(files).dataSource(source).schemas(name).ignoreMigrationPatterns(new String[0]);
    }

    /** The first migration, which cannot be edited, spells out the lock that {@code open_audit_day} takes. */
    private final class OwnPartitionLock extends BaseCallback {
        private static final String LOCK = "ambit audit partitions";

        @Override
        public boolean supports(Event event, Context context) {
            return event == Event.AFTER_EACH_MIGRATE && !Schema.this.equals(DEFAULT);
        }

        @Override
        public void handle(Event event, Context context) {
            try (Statement statement = context.getConnection().createStatement()) {
                statement.execute("""
                        DO $$ BEGIN
                            EXECUTE replace(pg_get_functiondef('"%s".open_audit_day'::regproc), '''%s''', '''%s''');
                        END $$""".formatted(name, LOCK, qualify(LOCK)));
            } catch (SQLException e) {
                throw new FlywayException("Cannot give the schema its own lock: " + e.getMessage(), e);
            }
        }
    }
}
