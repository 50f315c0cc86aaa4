package dev.ambit.bootstrap.server;

import dev.ambit.application.directory.Lookups;
import dev.ambit.application.policy.Overviews;
import dev.ambit.bootstrap.settings.Settings;
import dev.ambit.web.console.ConsoleRoutes;
import dev.ambit.web.console.SamplePeople;
import dev.ambit.web.directory.LookupRoutes;
import dev.ambit.web.identity.OidcIssuer;
import dev.ambit.web.policy.OverviewRoutes;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** The web console, and the routes behind its pickers. */
@Configuration(proxyBeanMethods = false)
@Import({Overviews.class, OverviewRoutes.class, Lookups.class, LookupRoutes.class, SamplePeople.class})
class ConsoleWiring {

    @Bean
    ConsoleRoutes consoleRoutes(ObjectProvider<OidcIssuer> issuer, SamplePeople people, Settings settings) {
        return new ConsoleRoutes(
                issuer.getIfAvailable(), settings.identity.audience, settings.identity.scopes(), people);
    }
}
