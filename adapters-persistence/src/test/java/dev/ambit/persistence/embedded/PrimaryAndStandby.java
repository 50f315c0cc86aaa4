package dev.ambit.persistence.embedded;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;

/**
 * A real PostgreSQL with a standby that streams from it asynchronously, each on a loopback port that it keeps across
 * restarts. They run the programs of Ambit's own PostgreSQL, and stop when this is closed or the JVM is gone.
 */
public final class PrimaryAndStandby implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final String password;
    private final Instance primary;
    private final Instance standby;

    private PrimaryAndStandby(Path folder) throws IOException, InterruptedException {
        Path first = Files.createDirectory(folder.resolve("primary"));
        Path second = folder.resolve("standby");
        primary = new Instance(first);
        password = primary.cluster.prepare();
        // A copy of a cluster that is shut down is a base backup.
        for (Path file :
                Disk.tree(first).stream().sorted(Comparator.naturalOrder()).toList()) {
            Files.copy(file, second.resolve(first.relativize(file)));
        }
        Files.createFile(second.resolve("postgres/standby.signal"));
        standby = new Instance(second);
        standby.cluster.prepare();
    }

    /** Returns once the standby streams. The folder is empty, and the caller removes it. */
    public static PrimaryAndStandby start(Path folder) throws IOException, InterruptedException {
        PrimaryAndStandby pair = new PrimaryAndStandby(folder.toRealPath());
        try {
            pair.primary.start();
            pair.standby.start();
            pair.resumeReplication();
            return pair;
        } catch (IOException | RuntimeException e) {
            pair.close();
            throw e;
        }
    }

    /** The server that began as the primary. */
    public Instance primary() {
        return primary;
    }

    /** The server that began as the standby. */
    public Instance standby() {
        return standby;
    }

    /** Names both servers, the primary first, with the user and the password. */
    public String jdbcUrl() {
        return urlOf(primary.address() + "," + standby.address());
    }

    /** Waits until the standby has replayed all that the primary has committed. */
    public void awaitReplay() {
        String written = primary.query("SELECT pg_current_wal_flush_lsn()");
        standby.awaitTrue("SELECT pg_last_wal_replay_lsn() >= '" + written + "'");
    }

    /** The standby gets nothing that the primary commits from now on. */
    public void cutReplication() {
        streamFrom("");
        standby.awaitTrue("SELECT count(*) = 0 FROM pg_stat_activity WHERE backend_type = 'walreceiver'");
    }

    public void resumeReplication() {
        streamFrom(
                "host=%s port=%d user=%s password=%s".formatted(Postmaster.HOST, primary.port, Cluster.USER, password));
        standby.awaitTrue("SELECT count(*) = 1 FROM pg_stat_wal_receiver WHERE status = 'streaming'");
    }

    /** Returns once the standby takes writes. Stop the primary first, unless two primaries are wanted. */
    public void promote() {
        standby.query("SELECT pg_promote()");
        standby.awaitTrue("SELECT NOT pg_is_in_recovery()");
    }

    @Override
    public void close() throws IOException {
        try {
            standby.stop();
        } finally {
            primary.stop();
        }
    }

    private void streamFrom(String source) {
        standby.query("ALTER SYSTEM SET primary_conninfo = '" + source + "'");
        standby.query("SELECT pg_reload_conf()");
    }

    private String urlOf(String hosts) {
        return "jdbc:postgresql://" + hosts + "/postgres?user=" + Cluster.USER + "&password=" + password;
    }

    /** One of the two servers. */
    public final class Instance {
        private final Cluster cluster;
        private final int port;
        private Postmaster running;

        private Instance(Path directory) throws IOException {
            cluster = new Cluster(directory);
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                port = free.getLocalPort();
            }
        }

        /** Names this server alone, with the user and the password. */
        public String jdbcUrl() {
            return urlOf(address());
        }

        /** Returns once it answers queries. */
        public void start() throws IOException {
            List<String> settings = List.of(
                    "listen_addresses=" + Postmaster.HOST,
                    "port=" + port,
                    "unix_socket_directories=",
                    "wal_keep_size=256MB",
                    "wal_retrieve_retry_interval=100ms");
            running = new Postmaster(cluster.startServer(settings), port);
            awaitTrue("SELECT true");
        }

        /** A clean shutdown. Stopping twice is harmless. */
        public void stop() throws IOException {
            if (running != null) {
                running.stop();
                running = null;
            }
        }

        public void restart() throws IOException {
            stop();
            start();
        }

        /** Runs a statement, and returns its first value as text, or null if it has none. */
        public String query(String sql) {
            try (Connection connection = DriverManager.getConnection(jdbcUrl());
                    Statement statement = connection.createStatement()) {
                ResultSet rows = statement.execute(sql) ? statement.getResultSet() : null;
                return rows != null && rows.next() ? rows.getString(1) : null;
            } catch (SQLException e) {
                throw new IllegalStateException("PostgreSQL on port " + port + " failed: " + e.getMessage(), e);
            }
        }

        private void awaitTrue(String sql) {
            await(sql).atMost(PATIENCE).ignoreExceptions().until(() -> "t".equals(query(sql)));
        }

        private String address() {
            return Postmaster.HOST + ":" + port;
        }
    }
}
