package dev.ambit.application.identity;

import dev.ambit.application.access.Caller;
import dev.ambit.application.access.RoleRefresh;
import dev.ambit.application.state.Ledger;
import dev.ambit.domain.directory.SubjectId;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Keeps people's grants up to date with the providers. Only the first request by or about a person waits for them, and
 * it waits for all providers at the same time.
 */
public final class PersonSync implements RoleRefresh, AutoCloseable {
    private final List<FetchQueue> providers;

    /** Takes one fetch for each provider. The duration is how long a reply is used before it is fetched again. */
    public PersonSync(
            List<PersonFetch> fetches, Ledger ledger, Clock clock, Duration ttl, BoundedCache.Factory caches) {
        if (fetches.stream().map(PersonFetch::source).distinct().count() < fetches.size()) {
            throw new IllegalArgumentException(
                    "Two role providers have the same source, and would withdraw each other's grants");
        }
        providers = fetches.stream()
                .map(fetch -> new FetchQueue(fetch, ledger, clock, ttl, caches))
                .toList();
    }

    /** @deprecated give a {@link BoundedCache.Factory} */
    @Deprecated
    public PersonSync(PersonFetch fetch, Ledger ledger, Clock clock, Duration ttl) {
        this(List.of(fetch), ledger, clock, ttl, RecentlyUsed::new);
    }

    /** For a request by this subject. Returns how long it waited, which counts against any later wait of the request. */
    Duration refreshCaller(SubjectId id) {
        return isDue(id) ? refresh(List.of(id), FetchQueue.Lane.CALLERS, FetchQueue.LONGEST_WAIT) : Duration.ZERO;
    }

    @Override
    public void meetOthers(Caller caller, Collection<SubjectId> ids) {
        refresh(ids, FetchQueue.Lane.OTHERS, FetchQueue.LONGEST_WAIT.minus(caller.waited()));
    }

    @Override
    public boolean isDue(SubjectId id) {
        return providers.stream().anyMatch(provider -> provider.isDue(id));
    }

    /** Confirms the grants of people who have been away before those lapse, so that nobody comes back to a denial. */
    public void sweep() {
        providers.forEach(FetchQueue::sweep);
    }

    private Duration refresh(Collection<SubjectId> ids, FetchQueue.Lane lane, Duration longestWait) {
        long start = System.nanoTime();
        List<FetchQueue.Pending> started = providers.stream()
                .flatMap(provider -> ids.stream().filter(provider::isDue).map(id -> provider.start(id, lane)))
                .toList();
        for (FetchQueue.Pending pending : started) {
            long left = Math.min(pending.awaitedUntil() - start, longestWait.toNanos()) - (System.nanoTime() - start);
            if (left > 0) {
                pending.done()
                        .copy()
                        .completeOnTimeout(false, left, TimeUnit.NANOSECONDS)
                        .join();
            }
        }
        return Duration.ofNanos(System.nanoTime() - start);
    }

    @Override
    public void close() {
        providers.forEach(FetchQueue::close);
    }
}
