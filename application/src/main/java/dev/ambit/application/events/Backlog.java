package dev.ambit.application.events;

import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.Snapshot;
import dev.ambit.application.state.Topic;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Gathers revisions until the events' own thread takes them. However far behind that is, they stay one entry. */
final class Backlog implements Ledger.Listener {
    private static final int MOST_TOPICS = 50_000;

    /** The revisions from one snapshot to another. */
    record Span(Snapshot before, Snapshot after, Set<Topic> topics) {
        static final Span NOTHING = new Span(Snapshot.EMPTY, Snapshot.EMPTY, Set.of());
    }

    private @Nullable Span waiting;

    @Override
    public synchronized void advanced(Snapshot before, Snapshot after, Set<Topic> topics) {
        Span span = waiting == null
                ? new Span(before, after, new HashSet<>())
                : new Span(waiting.before(), after, waiting.topics());
        span.topics().addAll(topics);
        if (span.topics().size() > MOST_TOPICS) {
            span.topics().clear();
            span.topics().add(Topic.EVERYTHING);
        }
        waiting = span;
        notifyAll();
    }

    @Override
    public void announced(Snapshot current, Set<Topic> channels) {
        advanced(current, current, channels);
    }

    /** Waits up to so long for a revision. */
    synchronized Span take(long nanos) throws InterruptedException {
        long start = System.nanoTime();
        for (long left = nanos; waiting == null && left > 0; left = nanos - (System.nanoTime() - start)) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        Span span = waiting == null ? Span.NOTHING : waiting;
        waiting = null;
        return span;
    }
}
