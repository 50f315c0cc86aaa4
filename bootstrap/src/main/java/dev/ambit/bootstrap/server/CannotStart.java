package dev.ambit.bootstrap.server;

/** The server cannot start, for a reason that one line explains. */
public final class CannotStart extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CannotStart(String message, Throwable cause) {
        super(message, cause);
    }
}
