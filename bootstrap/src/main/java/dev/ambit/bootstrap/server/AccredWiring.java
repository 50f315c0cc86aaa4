package dev.ambit.bootstrap.server;

import static java.util.Objects.requireNonNull;

import dev.ambit.accred.AccredClient;
import dev.ambit.application.directory.GrantRepository;
import dev.ambit.application.identity.PersonFetch;
import dev.ambit.application.identity.PersonSync;
import dev.ambit.application.identity.RoleProvider;
import dev.ambit.application.identity.SyncCounts;
import dev.ambit.application.identity.UnitSync;
import dev.ambit.application.state.Exclusive;
import dev.ambit.application.state.Ledger;
import dev.ambit.bootstrap.settings.IdentitySettings;
import dev.ambit.bootstrap.settings.Settings;
import dev.ambit.web.identity.CaffeineCache;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Grants and units from ACCRED. Nothing here calls it during start-up, so it being down holds nothing up. */
@Configuration(proxyBeanMethods = false)
@Import(MeteredSyncs.class)
class AccredWiring {
    @Bean
    RoleProvider.Remote accred(Settings settings, Launch launch) {
        return new AccredClient(
                requireNonNull(settings.identity.accredUrl),
                requireNonNull(settings.identity.accredUsername),
                requireNonNull(launch.environment().get(IdentitySettings.ACCRED_KEY)),
                AccredClient.USUAL_TIMEOUT);
    }

    @Bean
    PersonSync personSync(
            RoleProvider.Remote accred, Ledger ledger, SyncCounts counts, Clock clock, Settings settings) {
        PersonFetch fetch = new PersonFetch(accred, ledger, counts, clock, settings.identity.roleMaxAge);
        return new PersonSync(List.of(fetch), ledger, clock, settings.identity.roleTtl, CaffeineCache::new);
    }

    @Bean
    UnitSync unitSync(
            RoleProvider.Remote accred,
            Ledger ledger,
            GrantRepository grants,
            Exclusive exclusive,
            SyncCounts counts,
            Clock clock,
            Settings settings) {
        return new UnitSync(accred, ledger, grants, exclusive, counts, clock, settings.identity.unitSyncInterval);
    }

    /** With threads of its own, so that a slow ACCRED delays no other scheduled work. */
    @Bean
    LifecycleStep accredSchedule(Exclusive exclusive, UnitSync units, PersonSync people) {
        Schedule schedule = new Schedule(exclusive);
        Runnable start = () -> {
            schedule.whenever(units::isDue, UnitSync.WORK, units::runScheduled);
            schedule.every(Duration.ofMinutes(1), "person sweep", people::sweep);
        };
        return new LifecycleStep(LifecycleStep.Phase.BACKGROUND_WORK, start, schedule::close);
    }
}
