package dev.ambit.bootstrap.server;

import dev.ambit.application.access.Access;
import dev.ambit.application.events.ChannelKind;
import dev.ambit.application.events.ChannelRights;
import dev.ambit.application.events.Events;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.ResourceRepository;
import dev.ambit.bootstrap.settings.Settings;
import dev.ambit.web.events.EventRoutes;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The events. An application adds a kind of channel by declaring a {@link ChannelKind} bean. */
@Configuration(proxyBeanMethods = false)
class EventWiring {
    @Bean(initMethod = "start")
    Events events(
            Access access,
            ResourceRepository resources,
            ObjectProvider<ChannelKind> kinds,
            Ledger ledger,
            Clock clock) {
        return new Events(access, new ChannelRights(resources, kinds.stream().toList()), ledger, clock);
    }

    @Bean
    EventRoutes eventRoutes(Events events, Settings settings) {
        List<String> origins = new ArrayList<>(settings.corsOrigins);
        if (settings.publicUrl != null) {
            origins.add(settings.publicUrl.replaceFirst("(//[^/]*)/.*", "$1"));
        }
        return new EventRoutes(events, origins);
    }
}
