package dev.ambit.bootstrap.server;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.audit.DecisionLog;
import dev.ambit.application.state.Author;
import dev.ambit.domain.decision.Decision;
import dev.ambit.persistence.audit.BatchingDecisionLog;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.Map;

/** Counts the decisions that were recorded in the audit trail. */
final class CountingDecisionLog implements DecisionLog {
    private final DecisionLog log;
    private final Map<Decision.Kind, Counter> allows = new EnumMap<>(Decision.Kind.class);
    private final Map<Decision.Kind, Counter> denies = new EnumMap<>(Decision.Kind.class);

    CountingDecisionLog(BatchingDecisionLog log, MeterRegistry meters) {
        this.log = log;
        for (Decision.Kind kind : Decision.Kind.values()) {
            allows.put(kind, meters.counter("ambit.decisions", "layer", kind.spelling(), "decision", "allow"));
            denies.put(kind, meters.counter("ambit.decisions", "layer", kind.spelling(), "decision", "deny"));
        }
        Gauge.builder("ambit.audit.backlog", log::backlog)
                .description("Decisions waiting to be written")
                .register(meters);
        FunctionCounter.builder("ambit.audit.altered", log, BatchingDecisionLog::altered)
                .description("Decisions that the database would not store as they were")
                .register(meters);
    }

    @Override
    public void record(Author caller, int policyVersion, Decision decision) {
        log.record(caller, policyVersion, decision);
        requireNonNull((decision.permitted() ? allows : denies).get(decision.kind()))
                .increment();
    }

    @Override
    public void requireRoom() {
        log.requireRoom();
    }

    @Override
    public void flush() {
        log.flush();
    }
}
