package dev.ambit.application.audit;

import dev.ambit.application.input.BadFile;
import dev.ambit.application.input.Refused;
import dev.ambit.application.state.Author;
import dev.ambit.application.state.Ids;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.Snapshot;
import dev.ambit.application.state.Topic;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.InvalidInput;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Puts on the trail what no decision and no change tells: refused writes, refused tokens, and lost revisions. */
@Internal
public final class Incidents implements AutoCloseable {

    private static final System.Logger LOG = System.getLogger(Incidents.class.getName());
    private static final int LONGEST_REASON = 1000;

    /** Anyone can send a bad token, so these are counted, and each node makes a record of them only this often. */
    private static final Duration COUNTING = Duration.ofSeconds(10);

    private final AuditLog log;
    private final Clock clock;
    private final Map<String, Long> failedByRoute = new TreeMap<>();
    private volatile int policyVersion;
    private boolean counting;

    public Incidents(AuditLog log, Ledger ledger, Clock clock) {
        this.log = log;
        this.clock = clock;
        ledger.listen(new Ledger.Listener() {
            @Override
            public void advanced(Snapshot before, Snapshot after, Set<Topic> topics) {
                policyVersion = after.published().version();
            }

            @Override
            public void rewound(Snapshot before, Snapshot after) {
                lostRevisions(before.revision().number(), after.revision().number());
            }
        });
    }

    /** For a write that the PDP did not deny, and that ended without a change all the same. */
    public void writeRefused(Author author, String route, RuntimeException failure) {
        String message = String.valueOf(failure.getMessage());
        // What names nothing, or cannot be read, may be a secret in the wrong place, so it is not quoted.
        if (failure instanceof InvalidInput) {
            refused(author, route, "invalid", "The request is not valid");
        } else if (failure instanceof BadFile) {
            refused(author, route, "unprocessable", message);
        } else if (failure instanceof Refused refusal && refusal.kind() != Refused.Kind.UNAUTHENTICATED) {
            refused(
                    author,
                    route,
                    refusal.kind().name().toLowerCase(Locale.ROOT),
                    refusal.kind() == Refused.Kind.NOT_FOUND ? "What the request is about does not exist" : message);
        }
    }

    /** The first failure is recorded at once, and those that follow it together. */
    public synchronized void authenticationFailed(String route) {
        failedByRoute.merge(route, 1L, Long::sum);
        if (!counting) {
            recordAndGoOnCounting();
        }
    }

    /** For when no node can tell whether writes were lost, since none need have seen the last of them. */
    public void databasePromoted() {
        warn(
                "database.promoted",
                "The database is now a promoted replica or a recovered backup. Unless replication was synchronous, it"
                        + " may lack the last writes, and what they revoked is allowed again",
                Map.of());
    }

    /** Records the failures that have only been counted so far. */
    public synchronized void flush() {
        long count = failedByRoute.values().stream().mapToLong(Long::longValue).sum();
        if (count > 0) {
            append(
                    Author.system(),
                    AuditRecord.DECISION,
                    "authentication",
                    count + " request(s) had no valid token",
                    Map.of("code", "unauthenticated", "count", count, "routes", new TreeMap<>(failedByRoute)));
            failedByRoute.clear();
        }
    }

    @Override
    public void close() {
        flush();
    }

    private synchronized void recordAndGoOnCounting() {
        counting = !failedByRoute.isEmpty();
        if (counting) {
            CompletableFuture.delayedExecutor(COUNTING.toMillis(), TimeUnit.MILLISECONDS)
                    .execute(this::recordAndGoOnCounting);
            flush();
        }
    }

    private void refused(Author author, String route, String code, String reason) {
        append(
                author,
                AuditRecord.DECISION,
                "refusal",
                reason.length() > LONGEST_REASON ? reason.substring(0, LONGEST_REASON) + "..." : reason,
                Map.of("code", code, "route", route));
    }

    private void lostRevisions(long known, long found) {
        warn(
                "database.rewound",
                "The database has lost revisions: this node had seen " + known + ", which the database, now at " + found
                        + ", does not know. It was restored, or a replica that was behind was promoted. What was"
                        + " revoked in them is allowed again",
                Map.of("known_revision", known, "revision", found));
    }

    private void warn(String action, String reason, Map<String, Object> details) {
        LOG.log(System.Logger.Level.WARNING, reason);
        append(Author.system(), AuditRecord.CHANGE, action, reason, details);
    }

    private void append(Author author, String kind, String action, String reason, Map<String, Object> details) {
        Instant now = clock.instant();
        boolean decision = kind.equals(AuditRecord.DECISION);
        log.append(new AuditRecord(
                Ids.next(now),
                now,
                kind,
                action,
                author.requestId(),
                author.name(),
                decision && !author.isAmbit() ? author.name() : null,
                null,
                "ambit",
                null,
                List.of(),
                decision ? Boolean.FALSE : null,
                reason,
                policyVersion,
                author.describedIn(new TreeMap<>(details))));
    }
}
