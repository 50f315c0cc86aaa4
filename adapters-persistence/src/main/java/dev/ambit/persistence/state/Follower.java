package dev.ambit.persistence.state;

import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.Topic;
import dev.ambit.persistence.database.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a node current: it refreshes the ledger when another node announces a write, and four times a second anyway.
 * A notification with a payload names a channel on which an application's transaction has announced a change.
 */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final int POLL_MILLIS = 250;
    private static final int POLLS_BETWEEN_PROBES = 8;

    private final Database database;
    private final Ledger ledger;
    private final Runnable promoted;
    private final Thread thread = new Thread(this::follow, "ambit-follower");
    private volatile boolean stopping;
    private boolean failing;

    public Follower(Database database, Ledger ledger) {
        this(database, ledger, () -> {});
    }

    /** One node runs {@code promoted} after a standby or a backup has taken the database's place. */
    public Follower(Database database, Ledger ledger, Runnable promoted) {
        this.promoted = promoted;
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
                // No connection outlives a promotion, so once for each is enough.
                if (Timeline.hasChanged(connection, database.schema())) {
                    promoted.run();
                }
                // What was announced while nobody listened is stored nowhere.
                Set<Topic> heard = Set.of(Topic.ANY_CHANNEL);
                for (long poll = 0; !stopping; poll++) {
                    // Said again from time to time, since a connection that has gone silent fails only when it is used.
                    if (poll % POLLS_BETWEEN_PROBES == 0) {
                        listen.execute("LISTEN " + database.schema().qualify(JdbiStateStore.CHANNEL));
                    }
                    refresh();
                    ledger.announced(heard);
                    heard = channelsIn(connection.unwrap(PGConnection.class).getNotifications(POLL_MILLIS));
                }
            } catch (SQLException e) {
                // Polling goes on through the pool while no connection can be had for listening.
                refresh();
                pause();
            }
        }
    }

    private static Set<Topic> channelsIn(PGNotification[] notifications) {
        return Arrays.stream(notifications)
                .map(PGNotification::getParameter)
                .filter(payload -> !payload.isEmpty())
                .map(channel -> new Topic(Topic.Kind.CHANNEL, channel))
                .collect(Collectors.toSet());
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
