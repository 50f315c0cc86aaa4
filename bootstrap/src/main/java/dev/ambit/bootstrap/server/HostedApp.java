package dev.ambit.bootstrap.server;

import dev.ambit.application.hosting.GuardedApplication;
import dev.ambit.application.state.Author;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.StateStore;

/** A {@link GuardedApplication} as the server runs it. */
record HostedApp(GuardedApplication application) implements App {
    @Override
    public String name() {
        return application.name();
    }

    @Override
    public Class<?> wiring() {
        return application.wiring();
    }

    /** The mark commits with the samples, so a kept database never gets them again, even after they were deleted. */
    @Override
    public void addSamples(Server server) {
        String mark = name() + " samples";
        server.part(Ledger.class).write(Author.system(), write -> {
            if (server.part(StateStore.class).mark(mark).isEmpty()) {
                write.mark(mark, "added");
                application.addSamples(server::part, write.now());
            }
            return mark;
        });
    }
}
