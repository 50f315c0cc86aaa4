package dev.ambit.application.identity;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.state.Ledger;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Confirmation;
import dev.ambit.domain.directory.SubjectId;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides when one provider is asked about a person, and runs those fetches. Threads, queues and memory are bounded,
 * since a client chooses the ids.
 */
final class FetchQueue {
    /** A little under five seconds, which leaves the time to answer. */
    static final Duration LONGEST_WAIT = Duration.ofMillis(4800);

    private static final int MOST_REMEMBERED = 50_000;
    private static final int MOST_QUEUED = 1000;
    private static final int MOST_IN_SWEEP = 200;

    /** Each has threads of its own, so that neither a batch of unknown ids nor the sweep keeps someone from signing in. */
    enum Lane {
        CALLERS,
        OTHERS,
        SWEEP
    }

    /** A fetch that is queued or running, and until when on {@link System#nanoTime()} requests wait for it. */
    record Pending(CompletableFuture<Boolean> done, long awaitedUntil) {}

    /** What this node knows beyond the stored confirmation: that a fetch failed, or found nothing to store. */
    private record Attempt(Instant againAt, int failures) {}

    private final PersonFetch fetch;
    private final Ledger ledger;
    private final Clock clock;
    private final Duration ttl;
    private final BoundedCache<SubjectId, Attempt> attempts;
    private final Map<SubjectId, Pending> pending = new ConcurrentHashMap<>();
    private final Map<Lane, ExecutorService> pools =
            Map.of(Lane.CALLERS, pool(32), Lane.OTHERS, pool(64), Lane.SWEEP, pool(4));

    FetchQueue(PersonFetch fetch, Ledger ledger, Clock clock, Duration ttl, BoundedCache.Factory caches) {
        this.fetch = fetch;
        this.ledger = ledger;
        this.clock = clock;
        this.ttl = ttl;
        this.attempts = caches.create(MOST_REMEMBERED);
    }

    /** Whether the id is that of a person whose grants are unknown or older than the TTL, and not backing off. */
    boolean isDue(SubjectId id) {
        Account account = ledger.current().account(id);
        Confirmation confirmation = fetch.confirmationOf(account);
        Instant now = clock.instant();
        if ((confirmation != null && now.isBefore(confirmation.at().plus(ttl))) || !fetch.concerns(id, account)) {
            return false;
        }
        Attempt attempt = attempts.get(id);
        return attempt == null || !now.isBefore(attempt.againAt());
    }

    void sweep() {
        Instant old = clock.instant().minus(fetch.maxAge().dividedBy(2));
        // The cache may change meanwhile, so it is read once for each person and not by a comparator.
        Map<Boolean, List<SubjectId>> byFailing = ledger.current()
                .accounts()
                .filter(account -> {
                    Confirmation last = fetch.confirmationOf(account);
                    return last != null && last.at().isBefore(old);
                })
                .filter(account -> !ProvidedGrants.of(fetch.source(), account).isEmpty())
                .map(account -> account.subject().id())
                .filter(id -> isDue(id) && !pending.containsKey(id))
                .collect(Collectors.partitioningBy(id -> attempts.get(id) != null));
        // People whose fetches keep failing go last, or they would fill every sweep.
        Stream.of(false, true)
                .map(byFailing::get)
                .flatMap(List::stream)
                .limit(MOST_IN_SWEEP)
                .forEach(id -> start(id, Lane.SWEEP));
    }

    /** Joins the person's fetch if one is under way. Only a person's first fetch is worth waiting for. */
    Pending start(SubjectId id, Lane lane) {
        boolean known = fetch.confirmationOf(ledger.current().account(id)) != null || attempts.get(id) != null;
        Pending added =
                new Pending(new CompletableFuture<>(), System.nanoTime() + (known ? 0 : LONGEST_WAIT.toNanos()));
        Pending running = pending.putIfAbsent(id, added);
        if (running != null) {
            return running;
        }
        try {
            requireNonNull(pools.get(lane)).execute(() -> run(id, added));
        } catch (RejectedExecutionException e) {
            finish(id, added);
            fetch.report(
                    SyncCounts.Of.GRANTS,
                    id,
                    new SyncFailure(SyncFailure.Kind.OVERLOAD, MOST_QUEUED + " people are waiting to be fetched"));
        }
        return added;
    }

    private void run(SubjectId id, Pending started) {
        try {
            // Another fetch, on this node or another, may have ended since this one was asked for.
            if (ledger.isCurrent() && isDue(id)) {
                remember(id, fetch.run(id));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            finish(id, started);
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

    private void finish(SubjectId id, Pending started) {
        pending.remove(id);
        started.done().complete(true);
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

    void close() {
        pools.values().forEach(ExecutorService::shutdownNow);
    }
}
