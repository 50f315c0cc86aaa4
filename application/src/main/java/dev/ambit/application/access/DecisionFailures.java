package dev.ambit.application.access;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;

/** Counts the decisions that failed, and logs their causes: one a second at most, since a fault can hit every request. */
final class DecisionFailures implements Consumer<RuntimeException> {

    private static final System.Logger LOG = System.getLogger(DecisionFailures.class.getName());
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final LongAdder count = new LongAdder();
    private final AtomicLong loggedAt = new AtomicLong(System.nanoTime() - QUIET_NANOS);

    @Override
    public void accept(RuntimeException cause) {
        count.increment();
        long last = loggedAt.get();
        long now = System.nanoTime();
        if (now - last >= QUIET_NANOS && loggedAt.compareAndSet(last, now)) {
            // Wrapped, since a complaint about a value carries no stack trace of its own.
            LOG.log(
                    System.Logger.Level.ERROR,
                    "A decision failed, and counts as a deny",
                    new IllegalStateException(cause));
        }
    }

    long count() {
        return count.sum();
    }
}
