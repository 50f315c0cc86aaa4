package dev.ambit.application.identity;

import java.time.Duration;

/** How long to leave a failing provider alone: a second, doubled with each failure in a row, up to a minute. */
final class Backoff {
    private static final int LONGEST_SECONDS = 60;
    private static final int MOST_DOUBLINGS = 6;

    private Backoff() {}

    static Duration after(int failures) {
        return Duration.ofSeconds(Math.min(LONGEST_SECONDS, 1L << Math.min(failures - 1, MOST_DOUBLINGS)));
    }
}
