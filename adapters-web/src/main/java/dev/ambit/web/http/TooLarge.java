package dev.ambit.web.http;

/** A request past one of the stated limits on size; the message names the limit. */
public final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TooLarge(String message) {
        super(message, null, false, false);
    }
}
