package dev.ambit.persistence.database;

import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.ambit.application.input.Refused;
import dev.ambit.persistence.embedded.DatabaseUnavailable;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Supplier;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleCallback;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.argument.AbstractArgumentFactory;
import org.jdbi.v3.core.argument.Argument;
import org.jdbi.v3.core.config.ConfigRegistry;
import org.jdbi.v3.core.generic.GenericType;
import org.jdbi.v3.core.statement.StatementExceptions;
import org.jdbi.v3.postgres.PostgresPlugin;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A migrated PostgreSQL. Calls that nest on one thread share a connection, and so a transaction. */
public final class Database implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final String SCHEMA = "ambit";
    private static final int OLDEST_VERSION = 15;
    private static final int POOL_SIZE = 16;

    /**
     * Connection lost or refused, out of resources, shut down, locked or closed, a read-only standby, a deadlock, and
     * the database or its tables gone, as they are during a restore.
     */
    private static final List<String> UNAVAILABLE =
            List.of("08", "28", "53", "57", "55", "25006", "25P03", "40P01", "3D000", "3F000", "42P01");

    // The driver's warning about a malformed URL quotes it, password and all. A logger that nobody holds forgets its
    // level.
    private static final java.util.logging.Logger DRIVER_LOG = java.util.logging.Logger.getLogger("org.postgresql");

    static {
        DRIVER_LOG.setLevel(java.util.logging.Level.OFF);
    }

    /** Where the database is. The user and the password are null if the URL has them. */
    public record Address(
            String jdbcUrl, @Nullable String user, @Nullable String password) {
        /** The URL without its parameters, among which a password may be. */
        @Override
        public String toString() {
            return jdbcUrl.replaceFirst("[?;].*", "").replaceFirst("//.*@", "//");
        }
    }

    private final Address address;
    private final HikariDataSource pool;
    private final Jdbi jdbi;

    private Database(Address address) {
        this.address = address;
        HikariConfig config = new HikariConfig();
        config.setPoolName("ambit");
        config.setJdbcUrl(address.jdbcUrl());
        config.setDataSourceProperties(properties(address));
        config.setSchema(SCHEMA);
        config.setMaximumPoolSize(POOL_SIZE);
        config.setMinimumIdle(2);
        config.setConnectionTimeout(3000);
        config.setValidationTimeout(1000);
        // A node that vanishes in the middle of a write must not keep the write lock. In a COPY it is not idle, so only
        // the keepalives find it out.
        config.setConnectionInitSql(
                "SET idle_in_transaction_session_timeout = '120s'; SET lock_timeout = '20s'; SET jit = off;"
                        + " SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 3; SET tcp_keepalives_count = 3");
        pool = new HikariDataSource(config);
        jdbi = configured(Jdbi.create(pool));
    }

    /** Connects and migrates, or throws {@link DatabaseUnavailable} with one line that says why not. */
    public static Database open(Address address) {
        if (!address.jdbcUrl().startsWith("jdbc:postgresql:")
                || address.jdbcUrl().matches("[^?]*//[^/?]*@.*")) {
            throw new DatabaseUnavailable(
                    "The database URL must look like jdbc:postgresql://HOST:5432/NAME?user=USER&password=PASSWORD");
        }
        try (Connection probe = connect(address)) {
            int version = probe.getMetaData().getDatabaseMajorVersion();
            if (version < OLDEST_VERSION) {
                throw new DatabaseUnavailable(
                        address + " is PostgreSQL " + version + "; Ambit needs " + OLDEST_VERSION + " or later");
            }
            Flyway.configure(Database.class.getClassLoader())
                    .dataSource(address.jdbcUrl(), address.user(), address.password())
                    .schemas(SCHEMA)
                    .ignoreMigrationPatterns(new String[0])
                    .load()
                    .migrate();
        } catch (SQLException | FlywayException e) {
            String cause = String.valueOf(e.getMessage()).replace(address.jdbcUrl(), address.toString());
            throw new DatabaseUnavailable(
                    "Cannot use the database " + address + ": " + cause.strip().replaceAll("\\s+", " "));
        }
        return new Database(address);
    }

    public <T> T read(HandleCallback<T, RuntimeException> work) {
        return translating(() -> jdbi.withHandle(work));
    }

    public <T> T transaction(HandleCallback<T, RuntimeException> work) {
        return translating(() -> jdbi.inTransaction(work));
    }

    /** Runs on a connection of its own, outside any transaction that this thread is in. */
    public <T> T apart(HandleCallback<T, RuntimeException> work) {
        return translating(() -> {
            try (Handle handle = jdbi.open()) {
                return work.withHandle(handle);
            }
        });
    }

    /** Gives up on a connection that stays silent for this long. The pool resets it when the handle is closed. */
    public static void limitSilence(Handle handle, Duration limit) {
        try {
            handle.getConnection().setNetworkTimeout(Runnable::run, (int) limit.toMillis());
        } catch (SQLException e) {
            throw new IllegalStateException("The connection is closed", e);
        }
    }

    /** A connection outside the pool, for one that is held for long. */
    public Connection connect() throws SQLException {
        return connect(address);
    }

    @Override
    public void close() {
        pool.close();
    }

    /** The SQLSTATE of the database error behind a failure; empty if there is none. */
    public static String sqlState(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql
                    && (sql.getSQLState() != null || sql instanceof SQLTransientConnectionException)) {
                return requireNonNullElse(sql.getSQLState(), "08000");
            }
        }
        return "";
    }

    private static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            String state = sqlState(e);
            if (state.equals("54000")) {
                throw Refused.unprocessable("The ids of one entry are together too long to be indexed");
            }
            if (UNAVAILABLE.stream().anyMatch(state::startsWith)) {
                LOG.debug("The database is unavailable (SQLSTATE {})", state);
                throw Refused.unavailable("The database is not available (SQLSTATE " + state + "); try again");
            }
            throw e;
        }
    }

    private static Connection connect(Address address) throws SQLException {
        return DriverManager.getConnection(address.jdbcUrl(), properties(address));
    }

    private static Properties properties(Address address) {
        Properties properties = new Properties();
        if (address.user() != null && address.password() != null) {
            properties.setProperty("user", address.user());
            properties.setProperty("password", address.password());
        }
        properties.setProperty("ApplicationName", "ambit");
        properties.setProperty("connectTimeout", "5");
        properties.setProperty("loginTimeout", "10");
        properties.setProperty("socketTimeout", "60");
        properties.setProperty("tcpKeepAlive", "true");
        properties.setProperty("logServerErrorDetail", "false");
        return properties;
    }

    private static Jdbi configured(Jdbi jdbi) {
        jdbi.installPlugin(new PostgresPlugin());
        // The default puts the bound values into the message.
        jdbi.getConfig(StatementExceptions.class).setMessageRendering(StatementExceptions.MessageRendering.NONE);
        jdbi.registerColumnMapper(new GenericType<Map<String, Object>>() {}, (row, column, context) -> {
            String json = row.getString(column);
            return json == null ? null : StoredJson.readObject(json);
        });
        // java.sql.Timestamp would shift instants before 1582 by days.
        jdbi.registerColumnMapper(Instant.class, (row, column, context) -> {
            OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
            return time == null ? null : time.toInstant();
        });
        return jdbi.registerArgument(new AbstractArgumentFactory<Instant>(Types.TIMESTAMP_WITH_TIMEZONE) {
            @Override
            protected Argument build(Instant value, ConfigRegistry config) {
                return (position, statement, context) -> statement.setObject(position, value.atOffset(ZoneOffset.UTC));
            }
        });
    }
}
