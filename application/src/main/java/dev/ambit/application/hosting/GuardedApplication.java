package dev.ambit.application.hosting;

import java.time.Instant;

/**
 * An application that runs inside Ambit when {@code --app} names it. It is found through {@code META-INF/services}, so
 * that Ambit's code names none.
 */
public interface GuardedApplication {
    /** Finds one of the server's wired parts. */
    interface Parts {
        <T> T part(Class<T> type);
    }

    /** Its migrations are the resources in {@code db/apps/NAME}. */
    String name();

    /** Its configuration class. Each {@code Routes} bean joins the route table. */
    Class<?> wiring();

    /** Stores the demo's sample data. It is called once for a database, inside a transaction. */
    default void addSamples(Parts parts, Instant now) {}
}
