package dev.ambit.web.http;

/** A client that is too slow (408), or asks too much at once (429). The message names the limit. */
final class Throttled extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    private Throttled(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    static Throttled tooSlow(String message) {
        return new Throttled(408, message);
    }

    static Throttled tooMany(String message) {
        return new Throttled(429, message);
    }

    int status() {
        return status;
    }
}
