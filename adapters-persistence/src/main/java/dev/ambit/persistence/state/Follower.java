package dev.ambit.persistence.state;

import dev.ambit.application.state.Ledger;
import dev.ambit.persistence.database.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.postgresql.PGConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a node current: it refreshes the ledger when another node announces a write, and four times a second anyway. */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final int POLL_MILLIS = 250;

    private final Database database;
    private final Ledger ledger;
    private final Thread thread = new Thread(this::follow, "ambit-follower");
    private volatile boolean stopping;
    private boolean failing;

    public Follower(Database database, Ledger ledger) {
        this.database = database;
        this.ledger = ledger;
    }

    public void start() {
        thread.setDaemon(true);
        thread.start();
    }

    private void follow() {
        while (!stopping) {
            try (Connection connection = database.connect();
                    Statement listen = connection.createStatement()) {
                // This thread also polls, so the node goes stale for as long as it waits here.
                connection.setNetworkTimeout(Runnable::run, (int) JdbiStateStore.PROBE_TIMEOUT.toMillis());
                listen.execute("LISTEN " + database.schema().qualify(JdbiStateStore.CHANNEL));
                while (!stopping) {
                    refresh();
                    connection.unwrap(PGConnection.class).getNotifications(POLL_MILLIS);
                }
            } catch (SQLException e) {
                // Polling goes on through the pool while no connection can be had for listening.
                refresh();
                pause();
            }
        }
    }

    private void refresh() {
        try {
            ledger.refresh();
            if (failing) {
                LOG.info("The database is back; this node is at revision {}", ledger.revision());
            }
            failing = false;
        } catch (RuntimeException | OutOfMemoryError e) {
            if (!failing && !stopping) {
                LOG.warn("This node cannot confirm its revision: {}", e.toString());
            }
            failing = true;
        }
    }

    private void pause() {
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException e) {
            stopping = true;
        }
    }

    @Override
    public void close() {
        stopping = true;
        thread.interrupt();
    }
}
