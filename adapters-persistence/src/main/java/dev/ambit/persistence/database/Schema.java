package dev.ambit.persistence.database;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.callback.BaseCallback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;

/** The schema that holds one installation. Its name means the same in quotes of either kind, or in none. */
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

    void migrate(DataSource source) {
        Flyway.configure(Schema.class.getClassLoader())
                .dataSource(source)
                .schemas(name)
                .ignoreMigrationPatterns(new String[0])
                .callbacks(new OwnPartitionLock())
                .load()
                .migrate();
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
