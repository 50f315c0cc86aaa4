package dev.ambit.web.http.server;

import dev.ambit.domain.api.Internal;
import io.javalin.config.Key;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Answers 429 instead of 401 to an address that fails too often, and keeps its failures out of the log. A valid token
 * from that address is still served: behind a proxy all clients share one, and nobody should be able to lock them out.
 */
@Internal
public final class FailedAuthentications {
    public static final Key<FailedAuthentications> KEY = new Key<>("failed authentications");
    public static final int MOST_A_MINUTE = 5000;

    private static final int MOST_ADDRESSES = 10_000;

    private final Map<String, Integer> failures = new HashMap<>();
    private long minuteStart = System.nanoTime();

    /** Counts a failure, and says whether the address is past the limit. */
    public synchronized boolean isOneTooMany(String address) {
        if (System.nanoTime() - minuteStart > TimeUnit.MINUTES.toNanos(1)) {
            minuteStart = System.nanoTime();
            failures.clear();
        }
        // Addresses beyond those that fit are counted together.
        String key = failures.size() < MOST_ADDRESSES || failures.containsKey(address) ? address : "";
        return failures.merge(key, 1, Integer::sum) > MOST_A_MINUTE;
    }
}
