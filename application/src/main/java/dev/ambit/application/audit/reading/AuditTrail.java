package dev.ambit.application.audit.reading;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.audit.AuditRecord;
import dev.ambit.application.audit.DecisionLog;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Timestamps;
import dev.ambit.domain.policy.BuiltIns;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and exports the trail. */
public final class AuditTrail {
    public static final int MOST_STEPS = 1000;

    private final Access access;
    private final Runnable flush;
    private final AuditRepository repository;
    private final Clock clock;

    public AuditTrail(Access access, DecisionLog log, AuditRepository repository, Clock clock) {
        this(access, repository, clock, log::flush);
    }

    /** {@code flush} writes what this node has yet to put on the trail, so that a reader finds it. */
    public AuditTrail(Access access, AuditRepository repository, Clock clock, Runnable flush) {
        this.clock = clock;
        this.access = access;
        this.flush = flush;
        this.repository = repository;
    }

    public Page<AuditRecord> list(Caller caller, AuditQuery query, PageRequest page) {
        RowFilter filter = access.guard(caller).filter(BuiltIns.VIEW_AUDIT);
        flush.run();
        return repository.list(filter, query, page);
    }

    /** How many records match in each step of the query's period, by default the day up to now. Empty steps count 0. */
    public List<AuditCount> count(Caller caller, AuditQuery query, Duration step) {
        Instant to = Timestamps.toMicros(Objects.requireNonNullElseGet(query.to(), clock::instant));
        Instant from = Timestamps.toMicros(Objects.requireNonNullElse(query.from(), to.minus(Duration.ofDays(1))));
        if (!from.isBefore(to)) {
            throw new InvalidInput("from", "must be before to");
        }
        if (step.toSeconds() < 1 || Duration.between(from, to).compareTo(step.multipliedBy(MOST_STEPS)) > 0) {
            throw new InvalidInput("step", "must be at least 1, and give at most " + MOST_STEPS + " steps");
        }
        RowFilter filter = access.guard(caller).filter(BuiltIns.VIEW_AUDIT);
        flush.run();
        Map<Instant, AuditCount> found = repository.count(filter, query.during(from, to), from, step).stream()
                .collect(Collectors.toMap(AuditCount::at, count -> count));
        return Stream.iterate(from, at -> at.isBefore(to), at -> at.plus(step))
                .map(at -> found.getOrDefault(at, new AuditCount(at, 0, 0, 0)))
                .toList();
    }

    /** Every matching record, fetched a page at a time as the stream is read. The first page is fetched at once. */
    public Stream<AuditRecord> export(Caller caller, AuditQuery query) {
        return all(access.guard(caller).filter(BuiltIns.EXPORT_AUDIT), query);
    }

    /** The newest decisions, newest first. */
    public List<AuditRecord> latestDecisions(Caller caller, int most) {
        return all(access.guard(caller).filter(BuiltIns.VIEW_AUDIT), AuditQuery.ofKind(AuditRecord.DECISION))
                .limit(most)
                .toList();
    }

    private Stream<AuditRecord> all(RowFilter filter, AuditQuery query) {
        flush.run();
        return Page.all(page -> repository.list(filter, query, page));
    }
}
