package dev.ambit.application.state;

import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/** Makes version 7 UUIDs, which sort by time and so are appended to an index instead of scattered over it. */
public final class Ids {
    private static final int COUNTER_BITS = 12;
    private static final AtomicLong LAST = new AtomicLong();

    private Ids() {}

    /** Unique, and increasing within this process. It is no secret. */
    public static UUID next(Instant now) {
        long floor = now.toEpochMilli() << COUNTER_BITS;
        long tick = LAST.updateAndGet(last -> Math.max(last + 1, floor));
        long high = (tick >>> COUNTER_BITS) << 16 | 0x7000 | (tick & 0xFFF);
        return new UUID(high, ThreadLocalRandom.current().nextLong() >>> 2 | Long.MIN_VALUE);
    }

    /** Empty for text that is not a UUID in its usual form. */
    public static Optional<UUID> parse(String text) {
        try {
            return Optional.of(UUID.fromString(text)).filter(id -> id.toString().equalsIgnoreCase(text));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** When an id was made, to the millisecond. */
    public static Instant instantOf(UUID id) {
        return Instant.ofEpochMilli(id.getMostSignificantBits() >>> 16);
    }
}
