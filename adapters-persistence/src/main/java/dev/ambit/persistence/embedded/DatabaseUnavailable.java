package dev.ambit.persistence.embedded;

import org.jspecify.annotations.Nullable;

/** Ambit's own PostgreSQL cannot run. The message is one line that names the cause and the fix. */
public final class DatabaseUnavailable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DatabaseUnavailable(String message) {
        this(message, null);
    }

    DatabaseUnavailable(String message, @Nullable Throwable cause) {
        super(message.replaceAll("\\R", " "), cause);
    }
}
