package dev.ambit.bootstrap.server;

import dev.ambit.domain.input.InvalidInput;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;

/**
 * An application that runs inside Ambit when {@code --app} names it. It is found through {@code META-INF/services}, so
 * that Ambit depends on none.
 */
public interface App {
    String name();

    /** Its configuration class. Each {@code Routes} bean joins the route table. */
    Class<?> wiring();

    /** Adds the demo's sample data, unless this database has had it before. */
    void addSamples(Server server);

    static App named(String name) {
        List<App> apps = ServiceLoader.load(App.class, App.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
        return apps.stream()
                .filter(app -> app.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInput(
                        "--app",
                        "must be one of " + apps.stream().map(App::name).collect(Collectors.joining(", "))));
    }
}
