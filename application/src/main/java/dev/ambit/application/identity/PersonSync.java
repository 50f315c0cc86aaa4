package dev.ambit.application.identity;

import dev.ambit.application.access.Caller;
import dev.ambit.application.access.RoleRefresh;
import dev.ambit.application.state.Ledger;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Confirmation;
import dev.ambit.domain.directory.SubjectId;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Decides when a person's grants are fetched, and who waits for that: only the first request by or about them. Threads,
 * queues and memory are bounded, since a client chooses the ids.
 */
public final class PersonSync implements RoleRefresh, AutoCloseable {
    /** A little under five seconds, which leaves the time to answer. */
    private static final Duration LONGEST_WAIT = Duration.ofMillis(4800);

    private static final int MOST_REMEMBERED = 50_000;
    private static final int MOST_QUEUED = 1000;
    private static final int MOST_IN_SWEEP = 200;

    /** What this node knows beyond the stored confirmation: that a fetch failed, or found nothing to store. */
    private record Attempt(Instant againAt, int failures) {}

    /** A fetch that is queued or running, and until when on {@link System#nanoTime()} requests wait for it. */
    private record Flight(CompletableFuture<Boolean> done, long awaitedUntil) {}

    private final PersonFetch fetch;
    private final Ledger ledger;
    private final Clock clock;
    private final Duration ttl;
    private final RecentlyUsed<SubjectId, Attempt> attempts = new RecentlyUsed<>(MOST_REMEMBERED);
    private final Map<SubjectId, Flight> flights = new ConcurrentHashMap<>();

    // Apart, so that neither a batch of unknown ids nor the sweep keeps someone from signing in.
    private final ExecutorService forCallers = pool(32);
    private final ExecutorService forOthers = pool(64);
    private final ExecutorService forSweep = pool(4);

    public PersonSync(PersonFetch fetch, Ledger ledger, Clock clock, Duration ttl) {
        this.fetch = fetch;
        this.ledger = ledger;
        this.clock = clock;
        this.ttl = ttl;
    }

    /** For a request by this subject. Returns how much of the request's one wait that took. */
    Duration meetCaller(SubjectId id) {
        return isDue(id) ? meet(List.of(id), forCallers, LONGEST_WAIT) : Duration.ZERO;
    }

    @Override
    public void meetOthers(Caller caller, Collection<SubjectId> ids) {
        meet(ids, forOthers, LONGEST_WAIT.minus(caller.waited()));
    }

    /** Whether the id is that of a person whose grants are unknown or older than the TTL, and not backing off. */
    @Override
    public boolean isDue(SubjectId id) {
        Account account = ledger.current().account(id);
        Confirmation confirmation = fetch.confirmationOf(account);
        Instant now = clock.instant();
        if ((confirmation != null && now.isBefore(confirmation.at().plus(ttl))) || !fetch.concerns(id, account)) {
            return false;
        }
        Attempt attempt = attempts.get(id);
        return attempt == null || !now.isBefore(attempt.againAt());
    }

    /** Confirms the grants of people who have been away, before they lapse: nobody comes back to a denial. */
    public void sweep() {
        Instant old = clock.instant().minus(fetch.maxAge().dividedBy(2));
        ledger.current()
                .accounts()
                .filter(account -> {
                    Confirmation last = fetch.confirmationOf(account);
                    return last != null && last.at().isBefore(old);
                })
                .filter(account -> !ProvidedGrants.of(fetch.source(), account).isEmpty())
                .map(account -> account.subject().id())
                .filter(id -> isDue(id) && !flights.containsKey(id))
                // Those who keep failing go last, or they would take every turn.
                .sorted(Comparator.comparing(id -> attempts.get(id) != null))
                .limit(MOST_IN_SWEEP)
                .forEach(id -> flight(id, forSweep));
    }

    private Duration meet(Collection<SubjectId> ids, ExecutorService pool, Duration patience) {
        long start = System.nanoTime();
        for (Flight flight : ids.stream().map(id -> flight(id, pool)).toList()) {
            long left = Math.min(flight.awaitedUntil() - start, patience.toNanos()) - (System.nanoTime() - start);
            if (left > 0) {
                flight.done()
                        .copy()
                        .completeOnTimeout(false, left, TimeUnit.NANOSECONDS)
                        .join();
            }
        }
        return Duration.ofNanos(System.nanoTime() - start);
    }

    private Flight flight(SubjectId id, ExecutorService pool) {
        boolean known = fetch.confirmationOf(ledger.current().account(id)) != null || attempts.get(id) != null;
        Flight flight = new Flight(new CompletableFuture<>(), System.nanoTime() + (known ? 0 : LONGEST_WAIT.toNanos()));
        Flight running = flights.putIfAbsent(id, flight);
        if (running != null) {
            return running;
        }
        try {
            pool.execute(() -> fly(id, flight));
        } catch (RejectedExecutionException e) {
            land(id, flight);
            fetch.report(
                    SyncCounts.Of.GRANTS,
                    id,
                    new SyncFailure(SyncFailure.Kind.OVERLOAD, MOST_QUEUED + " people are waiting to be fetched"));
        }
        return flight;
    }

    private void fly(SubjectId id, Flight flight) {
        try {
            // Another fetch, on this node or another, may have ended since this one was asked for.
            if (ledger.isCurrent() && isDue(id)) {
                remember(id, fetch.run(id));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            land(id, flight);
        }
    }

    private void remember(SubjectId id, boolean succeeded) {
        Attempt last = attempts.get(id);
        if (!succeeded) {
            int failures = last == null ? 1 : last.failures() + 1;
            attempts.put(id, new Attempt(clock.instant().plus(Backoff.after(failures)), failures));
        } else if (ledger.current().account(id) == null) {
            attempts.put(id, new Attempt(clock.instant().plus(ttl), 0));
        } else {
            attempts.remove(id);
        }
    }

    private void land(SubjectId id, Flight flight) {
        flights.remove(id);
        flight.done().complete(true);
    }

    private static ExecutorService pool(int threads) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                threads, threads, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(MOST_QUEUED), work -> {
                    Thread thread = new Thread(work, "ambit-person-sync");
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    @Override
    public void close() {
        List.of(forCallers, forOthers, forSweep).forEach(ExecutorService::shutdownNow);
    }
}
