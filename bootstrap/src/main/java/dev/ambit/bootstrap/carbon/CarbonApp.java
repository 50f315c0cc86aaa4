package dev.ambit.bootstrap.carbon;

import dev.ambit.application.carbon.entries.EntryRepository;
import dev.ambit.application.carbon.reports.ReportRepository;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.StateStore;
import dev.ambit.bootstrap.server.App;
import dev.ambit.bootstrap.server.Server;

/** What {@code --app carbon} turns on. */
public final class CarbonApp implements App {
    @Override
    public String name() {
        return "carbon";
    }

    @Override
    public Class<?> wiring() {
        return CarbonWiring.class;
    }

    @Override
    public void addSamples(Server server) {
        new CarbonSamples(server.part(ReportRepository.class), server.part(EntryRepository.class))
                .addOnce(server.part(Ledger.class), server.part(StateStore.class));
    }
}
