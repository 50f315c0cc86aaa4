package dev.ambit.bootstrap.carbon;

import dev.ambit.bootstrap.server.App;
import dev.ambit.bootstrap.server.Server;

/**
 * Forwards to the application of this name.
 *
 * @deprecated use {@link App#named}
 */
@Deprecated
public final class CarbonApp implements App {
    @Override
    public String name() {
        return "carbon";
    }

    @Override
    public Class<?> wiring() {
        return App.named(name()).wiring();
    }

    @Override
    public void addSamples(Server server) {
        App.named(name()).addSamples(server);
    }
}
