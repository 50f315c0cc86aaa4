package dev.ambit.bootstrap.carbon;

import dev.ambit.application.carbon.entries.EntryRepository;
import dev.ambit.application.carbon.reports.ReportRepository;
import dev.ambit.application.hosting.GuardedApplication;
import java.time.Instant;

/** What {@code --app carbon} turns on. */
public final class CarbonApplication implements GuardedApplication {
    @Override
    public String name() {
        return "carbon";
    }

    @Override
    public Class<?> wiring() {
        return CarbonWiring.class;
    }

    @Override
    public void addSamples(Parts parts, Instant now) {
        new CarbonSamples(parts.part(ReportRepository.class), parts.part(EntryRepository.class)).addAll(now);
    }
}
