package dev.ambit.persistence.embedded;

import org.jspecify.annotations.Nullable;

/** PostgreSQL cannot be started or used. The message is one line that names the cause and the fix. */
public final class DatabaseUnavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public DatabaseUnavailable(String message) {
        this(message, null);
    }

    DatabaseUnavailable(String message, @Nullable Throwable cause) {
        super(message.replaceAll("\\R", " "), cause);
    }
}
