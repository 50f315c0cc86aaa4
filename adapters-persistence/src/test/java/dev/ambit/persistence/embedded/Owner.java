package dev.ambit.persistence.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Plays Ambit in a process that tests can kill: commits a row, says so, and commits another on the way out. */
public final class Owner {
    private Owner() {}

    public static void main(String[] arguments) throws IOException, SQLException {
        EmbeddedPostgres postgres;
        try {
            postgres = EmbeddedPostgres.start(Path.of(arguments[0]));
        } catch (DatabaseUnavailable e) {
            System.out.println(e.getMessage());
            return;
        }
        note(postgres, "started");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try (postgres) {
                note(postgres, "drained");
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
        }));
        System.out.println("ready");
        System.in.readAllBytes();
    }

    static void note(EmbeddedPostgres postgres, String text) throws SQLException {
        query(postgres, "CREATE TABLE IF NOT EXISTS note (id serial, text text)");
        query(postgres, "INSERT INTO note (text) VALUES ('" + text + "')");
    }

    static String notes(EmbeddedPostgres postgres) throws SQLException {
        return query(postgres, "SELECT string_agg(text, ',' ORDER BY id) FROM note");
    }

    static String query(EmbeddedPostgres postgres, String sql) throws SQLException {
        try (Connection connection =
                        DriverManager.getConnection(postgres.jdbcUrl(), postgres.user(), postgres.password());
                Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return "";
            }
            try (ResultSet rows = statement.getResultSet()) {
                return rows.next() ? rows.getString(1) : "";
            }
        }
    }
}
