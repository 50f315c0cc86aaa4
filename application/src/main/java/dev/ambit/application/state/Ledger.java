package dev.ambit.application.state;

import dev.ambit.application.input.Refused;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds this node's snapshot, keeps it current, and is the one way to change it. */
public final class Ledger {
    private static final System.Logger LOG = System.getLogger(Ledger.class.getName());
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    /** Hears of each new snapshot, whichever node wrote it. It runs under the write lock, so it must not block. */
    public interface Listener {
        void advanced(Snapshot before, Snapshot after, Set<Topic> topics);
    }

    private final StateStore store;
    private final PolicyCompiler compiler;
    private final Clock clock;
    private final Duration stalenessLimit;
    private final ReentrantLock advancing = new ReentrantLock(true);
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final AtomicLong confirmedAt;
    private volatile Snapshot snapshot = Snapshot.EMPTY;

    /** The ledger refuses to answer until the first {@link #refresh()}. */
    public Ledger(StateStore store, PolicyCompiler compiler, Clock clock, Duration stalenessLimit) {
        this.store = store;
        this.compiler = compiler;
        this.clock = clock;
        this.stalenessLimit = stalenessLimit;
        this.confirmedAt = new AtomicLong(System.nanoTime() - stalenessLimit.toNanos() - 1);
    }

    /** The snapshot to decide from. A node that may have missed a revocation refuses rather than guess. */
    public Snapshot current() {
        if (!isCurrent()) {
            throw Refused.unavailable("This node has not reached its database for more than "
                    + stalenessLimit.toSeconds() + " seconds, so it cannot be sure of its answers");
        }
        return snapshot;
    }

    public boolean isCurrent() {
        return System.nanoTime() - confirmedAt.get() <= stalenessLimit.toNanos();
    }

    /** The number of the revision that this node has, however old. */
    public long revision() {
        return snapshot.revision().number();
    }

    /** Makes sure that this node has seen a write that a client has been told of. */
    public void reach(long wanted) {
        if (revision() < wanted) {
            refresh();
        }
        if (revision() < wanted) {
            throw Refused.unavailable("Revision " + wanted + " has not been written; the latest is " + revision());
        }
    }

    /** Confirms that the snapshot is the latest, after reading what other nodes wrote if it is not. */
    public void refresh() {
        long asked = System.nanoTime();
        if (!store.revision().equals(snapshot.revision())) {
            locked(this::catchUp);
        }
        confirm(asked);
    }

    /** Runs the edit on the latest revision and commits it. When this returns, this node decides from the result. */
    public <T> T write(Author author, Function<Draft, T> edit) {
        record Written<R>(R result, @Nullable Snapshot next, Set<Topic> topics) {}
        return locked(() -> {
            Written<T> written = store.writing(transaction -> {
                Draft draft = open(transaction, author);
                T result = edit.apply(draft);
                if (draft.changes().isEmpty()) {
                    return new Written<>(result, null, Set.of());
                }
                Set<Topic> topics = draft.changes().topics();
                return new Written<>(result, draft.finish(transaction.append(draft, topics)), topics);
            });
            if (written.next() != null) {
                advance(written.next(), written.topics());
            }
            return written.result();
        });
    }

    /** Runs the edit as {@link #write} would, and drops the draft. What it wrote past the draft would be kept. */
    public <T> T rehearse(Author author, Function<Draft, T> edit) {
        return locked(() -> store.writing(transaction -> edit.apply(open(transaction, author))));
    }

    public void listen(Listener listener) {
        listeners.add(listener);
    }

    private Draft open(StateStore.Transaction transaction, Author author) {
        long asked = System.nanoTime();
        if (!transaction.revision().equals(snapshot.revision())) {
            catchUp();
        }
        confirm(asked);
        return new Draft(snapshot, author, clock.instant());
    }

    private Snapshot catchUp() {
        CatchUp catchUp = new CatchUp(snapshot, compiler);
        Revision reached = store.readSince(snapshot.revision(), catchUp);
        if (!reached.equals(snapshot.revision())) {
            advance(catchUp.finish(reached), catchUp.topics());
        }
        return snapshot;
    }

    private void advance(Snapshot next, Set<Topic> topics) {
        Snapshot before = snapshot;
        snapshot = next;
        for (Listener listener : listeners) {
            try {
                listener.advanced(before, next, topics);
            } catch (RuntimeException e) {
                LOG.log(System.Logger.Level.ERROR, "A listener to changes failed", e);
            }
        }
    }

    private void confirm(long asked) {
        confirmedAt.updateAndGet(last -> asked - last > 0 ? asked : last);
    }

    private <T> T locked(Supplier<T> work) {
        try {
            if (!advancing.tryLock(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS)) {
                throw Refused.unavailable(
                        "Another write has been running for more than " + LONGEST_WAIT.toSeconds() + " seconds");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refused.unavailable("This node is stopping");
        }
        try {
            return work.get();
        } finally {
            advancing.unlock();
        }
    }
}
