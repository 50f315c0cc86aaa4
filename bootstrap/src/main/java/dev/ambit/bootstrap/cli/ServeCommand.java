package dev.ambit.bootstrap.cli;

import dev.ambit.application.state.PublishedPolicy;
import dev.ambit.bootstrap.server.Launch;
import dev.ambit.bootstrap.server.Server;
import dev.ambit.bootstrap.settings.Environment;
import dev.ambit.bootstrap.settings.Settings;
import java.util.concurrent.Callable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "serve",
        description = {
            "Serve the API.",
            "Each flag has a variable: --data-dir is AMBIT_DATA_DIR. AMBIT_OPERATOR_TOKEN sets the first credential; without it one is generated into the data directory. Durations are ISO 8601, such as PT30S."
        },
        footer = {
            "  ambit serve --policy policy.yaml --import directory.yaml",
            "  AMBIT_DATABASE_URL='postgres://ambit:PASSWORD@db/ambit' ambit serve"
        })
final class ServeCommand implements Callable<Integer> {
    private final Environment environment;

    @Mixin
    private Settings settings = new Settings();

    ServeCommand(Environment environment) {
        this.environment = environment;
    }

    @Override
    public Integer call() throws InterruptedException {
        return Foreground.run(Launch.of(settings, environment), ServeCommand::announce, () -> {});
    }

    private static void announce(Server server) {
        PublishedPolicy policy = server.part(PublishedPolicy.class);
        Logger log = LoggerFactory.getLogger(ServeCommand.class);
        log.info(
                "Serving version {} of the policy '{}' on {}",
                policy.version(),
                policy.policy().name(),
                server.url());
        if (policy.version() == 0) {
            log.warn("There is no policy yet, so every check denies; give one with --policy or PUT /v1/policy");
        }
    }
}
