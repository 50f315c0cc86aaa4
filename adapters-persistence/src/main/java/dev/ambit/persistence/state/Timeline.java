package dev.ambit.persistence.state;

import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.database.Schema;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * PostgreSQL starts a new timeline when a standby is promoted or a backup is recovered. That is all that tells a node
 * which starts afterwards, and so remembers no revision, that writes may be missing.
 */
final class Timeline {
    private static final Logger LOG = LoggerFactory.getLogger(Timeline.class);

    /** The name of a WAL file starts with its timeline. */
    private static final String NOTE = """
            WITH now AS (SELECT left(pg_walfile_name(pg_current_wal_lsn()), 8) AS timeline),
                 first AS (INSERT INTO "%1$s".marks SELECT 'timeline', timeline FROM now ON CONFLICT DO NOTHING)
            UPDATE "%1$s".marks SET fingerprint = timeline FROM now WHERE name = 'timeline' AND fingerprint <> timeline""";

    private Timeline() {}

    /** Notes the timeline, and returns whether it had been another. Of several nodes, one is told so. */
    static boolean hasChanged(Connection connection, Schema schema) {
        try (Statement statement = connection.createStatement()) {
            // A server that was just promoted may have no standby yet to wait for.
            statement.execute("SET synchronous_commit = local");
            return statement.executeUpdate(NOTE.formatted(schema.name())) > 0;
        } catch (SQLException e) {
            // Some hosted databases keep their WAL to themselves.
            LOG.debug("The database's timeline cannot be noted: {}", Database.causeOf(e));
            return false;
        }
    }
}
