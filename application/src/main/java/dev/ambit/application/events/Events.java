package dev.ambit.application.events;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.state.Ledger;
import java.time.Clock;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * This node's subscribers. One thread tells them of each revision, whichever node wrote it, and confirms every right
 * once a second, since a right can end with no write at all.
 */
public final class Events implements AutoCloseable {
    public static final int MOST_SUBSCRIPTIONS = 100;
    public static final int MOST_CONNECTIONS_OF_A_SUBJECT = 20;
    public static final int MOST_CONNECTIONS = 5000;

    private static final System.Logger LOG = System.getLogger(Events.class.getName());
    private static final long SWEEP_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Access access;
    private final ChannelRights rights;
    private final Clock clock;
    private final Backlog backlog = new Backlog();
    private final Thread thread = new Thread(this::run, "ambit-events");
    // A connection leaves without the lock: its socket may close at any time, even while it is being told something.
    private final Set<Subscriptions> connections = ConcurrentHashMap.newKeySet();
    // Keeps a change from being told between the reading of a right and the start of its subscription.
    private final ReentrantLock turn = new ReentrantLock(true);
    private volatile boolean stopping;

    public Events(Access access, ChannelRights rights, Ledger ledger, Clock clock) {
        this.access = access;
        this.rights = rights;
        this.clock = clock;
        ledger.listen(backlog);
    }

    /** One client's connection. Every answer goes to its {@link Subscriber}. */
    public final class Connection {
        private final Subscriptions subscriptions;

        private Connection(Subscriptions subscriptions) {
            this.subscriptions = subscriptions;
        }

        public void subscribe(Channel channel) {
            whileOpen(() -> subscriptions.add(channel, rights, clock.instant()));
        }

        public void unsubscribe(Channel channel) {
            whileOpen(() -> subscriptions.remove(channel));
        }

        public void close() {
            connections.remove(subscriptions);
        }

        private void whileOpen(Runnable work) {
            inTurn(() -> {
                if (connections.contains(subscriptions)) {
                    work.run();
                }
            });
        }
    }

    public void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** A connection past a limit is dismissed at once. */
    public Connection connect(Caller caller, Subscriber subscriber) {
        Subscriptions added = new Subscriptions(caller, subscriber, access);
        inTurn(() -> {
            if (connections.size() >= MOST_CONNECTIONS) {
                added.dismiss(atMost("A node", MOST_CONNECTIONS));
            } else if (connections.stream().filter(added::isOfSameSubject).count() >= MOST_CONNECTIONS_OF_A_SUBJECT) {
                added.dismiss(atMost("A subject", MOST_CONNECTIONS_OF_A_SUBJECT));
            } else {
                connections.add(added);
            }
        });
        return new Connection(added);
    }

    private static Subscriber.Refusal atMost(String who, int limit) {
        return new Subscriber.Refusal(Subscriber.Cause.LIMIT, who + " may have at most " + limit + " connections");
    }

    private void run() {
        long swept = System.nanoTime();
        try {
            while (!stopping) {
                Backlog.Span span = backlog.take(SWEEP_NANOS - (System.nanoTime() - swept));
                boolean sweep = System.nanoTime() - swept >= SWEEP_NANOS;
                inTurn(() -> tellOrDismiss(span, sweep));
                swept = sweep ? System.nanoTime() : swept;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A client that may have missed a change must not go on believing that it is up to date. */
    private void tellOrDismiss(Backlog.Span span, boolean sweep) {
        try {
            if (!connections.isEmpty()) {
                tell(span, sweep);
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.log(System.Logger.Level.WARNING, "Changes could not be told, so all subscribers are dismissed");
            Subscriber.Refusal why = Subscriber.Refusal.of(e);
            connections.forEach(connection -> connection.dismiss(why));
            connections.clear();
        }
    }

    private void tell(Backlog.Span span, boolean sweep) {
        Set<Channel> followed = new HashSet<>();
        connections.forEach(connection -> followed.addAll(connection.channels()));
        News news = new News(span.before(), span.after(), span.topics(), followed, clock.instant());
        Map<Channel, Right> renewed = new HashMap<>();
        for (Subscriptions connection : List.copyOf(connections)) {
            boolean all = sweep || news.touches(connection.subject());
            if (!connection.update(news, channel -> renewed.computeIfAbsent(channel, rights::to), all)) {
                connections.remove(connection);
            }
        }
    }

    private void inTurn(Runnable work) {
        turn.lock();
        try {
            work.run();
        } finally {
            turn.unlock();
        }
    }

    @Override
    public void close() {
        stopping = true;
        thread.interrupt();
    }
}
