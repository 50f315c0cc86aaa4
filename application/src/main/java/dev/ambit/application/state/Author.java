package dev.ambit.application.state;

import java.util.UUID;

/** Who makes a write, and in which request. */
public record Author(String name, String requestId) {
    private static final String SYSTEM = "system";

    /** Ambit itself, for a change that nobody asked for by a request. */
    public static Author system() {
        return new Author(SYSTEM, UUID.randomUUID().toString());
    }
}
