package dev.ambit.bootstrap.server;

import dev.ambit.application.hosting.GuardedApplication;
import dev.ambit.domain.input.InvalidInput;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What {@code --app} names: a {@link GuardedApplication}, or an implementation of this interface that is listed in
 * {@code META-INF/services}. Only the first can be written without depending on {@code bootstrap}.
 */
public interface App {
    String name();

    /** Its configuration class. Each {@code Routes} bean joins the route table. */
    Class<?> wiring();

    /** Adds the demo's sample data, unless this database has had it before. */
    void addSamples(Server server);

    static App named(String name) {
        List<App> apps = Stream.concat(provided(GuardedApplication.class).map(HostedApp::new), provided(App.class))
                .toList();
        return apps.stream()
                .filter(app -> app.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInput(
                        "--app",
                        "must be one of " + apps.stream().map(App::name).collect(Collectors.joining(", "))));
    }

    private static <T> Stream<T> provided(Class<T> type) {
        return ServiceLoader.load(type, App.class.getClassLoader()).stream().map(ServiceLoader.Provider::get);
    }
}
