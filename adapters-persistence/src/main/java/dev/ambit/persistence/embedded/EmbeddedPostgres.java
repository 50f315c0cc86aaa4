package dev.ambit.persistence.embedded;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Ambit's own PostgreSQL: durable, password-protected and on loopback. It runs until it is closed or the JVM is gone,
 * and comes back on the same port if it dies. There is no shutdown hook: the caller closes it after its last write.
 */
public final class EmbeddedPostgres implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedPostgres.class);

    private final DirectoryLock lock;
    private final Cluster cluster;
    private final String password;
    private final Thread supervisor = new Thread(this::supervise, "postgres-supervisor");
    private volatile Postmaster postmaster;
    private boolean closed;

    private EmbeddedPostgres(Path directory, DirectoryLock lock) throws IOException, InterruptedException {
        this.lock = lock;
        this.cluster = new Cluster(directory);
        this.password = cluster.prepare();
        this.postmaster = Postmaster.start(cluster, Postmaster.ANY_PORT);
    }

    /**
     * Returns once the server accepts connections, having created the directory and the database if need be.
     *
     * @throws DatabaseUnavailable if it cannot run, or another Ambit uses the directory
     */
    public static EmbeddedPostgres start(Path dataDirectory) {
        if (!FileSystems.getDefault().supportedFileAttributeViews().contains("unix")) {
            throw new DatabaseUnavailable("Ambit's own PostgreSQL needs Linux or macOS; give --database-url.");
        }
        try {
            if (!Files.isDirectory(dataDirectory)) {
                Files.createDirectories(dataDirectory, Disk.PRIVATE_FOLDER);
            }
            return startIn(dataDirectory.toRealPath());
        } catch (IOException e) {
            throw new DatabaseUnavailable(
                    "Cannot use the data directory " + dataDirectory + ": " + Disk.describe(e)
                            + "; correct that, or choose another --data-dir.",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new DatabaseUnavailable("Interrupted while PostgreSQL was starting; start Ambit again.", e);
        }
    }

    private static EmbeddedPostgres startIn(Path directory) throws IOException, InterruptedException {
        DirectoryLock lock = DirectoryLock.claim(directory);
        try {
            EmbeddedPostgres postgres = new EmbeddedPostgres(directory, lock);
            postgres.supervisor.setDaemon(true);
            postgres.supervisor.start();
            return postgres;
        } catch (IOException | InterruptedException | RuntimeException e) {
            lock.release();
            throw e;
        }
    }

    /** Holds no credentials, so it may be logged. */
    public String jdbcUrl() {
        return "jdbc:postgresql://" + Postmaster.HOST + ":" + postmaster.port() + "/postgres";
    }

    public String user() {
        return Cluster.USER;
    }

    public String password() {
        return password;
    }

    /** Stops the server, waits for it and frees the directory. Closing twice is harmless. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        supervisor.interrupt();
        boolean interrupted = false;
        while (supervisor.isAlive()) {
            try {
                supervisor.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        try {
            postmaster.stop();
        } catch (IOException e) {
            throw new DatabaseUnavailable("Cannot stop PostgreSQL; it stops when this process ends.", e);
        } finally {
            lock.release();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Tries until it succeeds, and names the cause once: a full disk may stay full for hours. */
    private void restart() throws InterruptedException {
        for (boolean told = false; ; told = true) {
            try {
                postmaster = Postmaster.start(cluster, postmaster.port());
                return;
            } catch (IOException | DatabaseUnavailable e) {
                LOG.atLevel(told ? Level.DEBUG : Level.ERROR)
                        .log("PostgreSQL is still down, and is tried every 5 seconds: {}", e.getMessage());
                Thread.sleep(5_000);
            }
        }
    }

    private void supervise() {
        try {
            while (true) {
                int status = postmaster.process().waitFor();
                // The pause also lets close() come first when a service manager signals every process at once.
                Thread.sleep(500);
                LOG.warn("PostgreSQL ended with status {}; starting it again", status);
                restart();
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }
}
