package dev.ambit.bootstrap.server;

import dev.ambit.application.identity.SyncCounts;
import dev.ambit.application.identity.SyncFailure;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Locale;

/** Counts syncs for {@code /metrics}. Every series starts at zero, so that an alert sees the first failure. */
final class MeteredSyncs implements SyncCounts {
    private static final String SUCCESSES = "ambit.accred.syncs";
    private static final String FAILURES = "ambit.accred.failures";

    private final MeterRegistry meters;

    MeteredSyncs(MeterRegistry meters) {
        this.meters = meters;
        for (Of what : Of.values()) {
            meters.counter(SUCCESSES, "of", label(what));
            for (SyncFailure.Kind cause : SyncFailure.Kind.values()) {
                meters.counter(FAILURES, "of", label(what), "cause", label(cause));
            }
        }
    }

    @Override
    public void succeeded(Of what) {
        meters.counter(SUCCESSES, "of", label(what)).increment();
    }

    @Override
    public void failed(Of what, SyncFailure.Kind cause) {
        meters.counter(FAILURES, "of", label(what), "cause", label(cause)).increment();
    }

    private static String label(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
