package dev.ambit.bootstrap.cli;

import ch.qos.logback.classic.Level;
import dev.ambit.bootstrap.server.Launch;
import dev.ambit.bootstrap.server.Server;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs a server until the process is told to stop. */
final class Foreground {

    private Foreground() {}

    /** {@code afterwards} runs when the server has stopped, or could not start. */
    static int run(Launch launch, Consumer<Server> started, Runnable afterwards) throws InterruptedException {
        ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger("dev.ambit"))
                .setLevel(Level.toLevel(launch.settings().logLevel, Level.INFO));
        AtomicReference<@Nullable Server> running = new AtomicReference<>();
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> {
                            Optional.ofNullable(running.get()).ifPresent(Server::close);
                            afterwards.run();
                        },
                        "ambit-stop"));
        Server server = Server.start(launch);
        running.set(server);
        started.accept(server);
        Thread.currentThread().join();
        return Ambit.FINE;
    }
}
