package dev.ambit.bootstrap.server;

import dev.ambit.application.state.Exclusive;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Repeats work, each piece on one node at a time. A failure is logged and the next turn comes as usual. */
public final class Schedule implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Schedule.class);
    private static final int THREADS = 3;

    private final Exclusive exclusive;
    private final List<ScheduledFuture<?>> turns = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService executor = Executors.newScheduledThreadPool(THREADS, work -> {
        Thread thread = new Thread(work, "ambit-schedule");
        thread.setDaemon(true);
        return thread;
    });

    Schedule(Exclusive exclusive) {
        this.exclusive = exclusive;
    }

    /** The first turn is now. */
    public void every(Duration interval, String name, Runnable work) {
        repeat(interval, () -> true, name, work);
    }

    /** For work that knows when it is due, which is asked each second. */
    void whenever(BooleanSupplier due, String name, Runnable work) {
        repeat(Duration.ofSeconds(1), due, name, work);
    }

    private void repeat(Duration interval, BooleanSupplier due, String name, Runnable work) {
        AtomicBoolean failing = new AtomicBoolean();
        Runnable turn = () -> {
            try {
                if (due.getAsBoolean()) {
                    exclusive.tryRun(name, work);
                }
                failing.set(false);
            } catch (RuntimeException | OutOfMemoryError e) {
                // The executor would silently cancel all later turns if an exception escaped this one.
                if (!failing.getAndSet(true) && !executor.isShutdown()) {
                    LOG.warn("The scheduled work '{}' failed and will be tried again: {}", name, e.toString());
                }
            }
        };
        turns.add(executor.scheduleWithFixedDelay(turn, 0, interval.toMillis(), TimeUnit.MILLISECONDS));
    }

    @Override
    public void close() {
        turns.forEach(turn -> turn.cancel(true));
        executor.shutdownNow();
    }
}
