package dev.ambit.application.identity;

import static java.util.Objects.requireNonNullElse;

import dev.ambit.application.state.Author;
import dev.ambit.application.state.Ledger;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Stores who signed in with a JWT and in which groups, for the questions that others ask about them. The JWT's own
 * requests need none of it, so they go on when the write is slow or fails, and the next one tries again.
 */
@Internal
public final class SignIns {
    private static final System.Logger LOG = System.getLogger(SignIns.class.getName());
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);
    private static final int MOST_WAITING = 1000;

    private final Ledger ledger;
    private final Clock clock;
    private final Duration maxAge;
    private final BoundedCache<SubjectId, Instant> latestSeen;
    private final Map<VerifiedJwt, CompletableFuture<Boolean>> waiting = new ConcurrentHashMap<>();
    private final Executor writer =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
                Thread thread = new Thread(work, "ambit-sign-ins");
                thread.setDaemon(true);
                return thread;
            });

    /**
     * Memberships count for {@code maxAge} without a sign-in.
     *
     * @param latestSeen for each person's latest {@code iat}, since a sign-in that changes nothing is not stored
     */
    public SignIns(Ledger ledger, Clock clock, Duration maxAge, BoundedCache<SubjectId, Instant> latestSeen) {
        this.ledger = ledger;
        this.clock = clock;
        this.maxAge = maxAge;
        this.latestSeen = latestSeen;
    }

    /** Returns how long it waited for the write. All the requests of one JWT share one write and one wait. */
    Duration remember(VerifiedJwt jwt, String requestId) {
        if (jwt.whyGroupsAreMissing() == null && jwt.issuedAt().isAfter(latestOf(jwt))) {
            see(jwt);
        }
        if (edit(jwt, ledger.current()).isEmpty() || waiting.size() >= MOST_WAITING) {
            return Duration.ZERO;
        }
        long start = System.nanoTime();
        CompletableFuture<Boolean> mine = new CompletableFuture<>();
        CompletableFuture<Boolean> running = waiting.putIfAbsent(jwt, mine);
        if (running == null) {
            writer.execute(() -> mine.complete(write(jwt, requestId)));
            running = mine.completeOnTimeout(false, LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS);
        }
        running.join();
        return Duration.ofNanos(System.nanoTime() - start);
    }

    private boolean write(VerifiedJwt jwt, String requestId) {
        try {
            // Worked out again, since this node or another may have stored a later sign-in meanwhile.
            return ledger.write(new Author(Author.system().name(), requestId, null, true), draft -> {
                edit(jwt, draft).applyTo(draft);
                return true;
            });
        } catch (RuntimeException e) {
            LOG.log(
                    System.Logger.Level.WARNING,
                    "Could not remember the sign-in of "
                            + Text.quote(jwt.subject().value()) + ": " + e.getMessage());
            return false;
        } finally {
            waiting.remove(jwt);
        }
    }

    private SignInEdit edit(VerifiedJwt jwt, Directory directory) {
        return SignInEdit.of(jwt, directory, clock.instant(), maxAge, latestOf(jwt));
    }

    private synchronized void see(VerifiedJwt jwt) {
        if (jwt.issuedAt().isAfter(latestOf(jwt))) {
            latestSeen.put(jwt.subject(), jwt.issuedAt());
        }
    }

    private Instant latestOf(VerifiedJwt jwt) {
        return requireNonNullElse(latestSeen.get(jwt.subject()), Instant.EPOCH);
    }
}
