package dev.ambit.domain.directory;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Timestamps;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** From {@code startsAt}, included, to {@code expiresAt}, excluded. Null leaves that end open. */
public record Validity(@Nullable Instant startsAt, @Nullable Instant expiresAt) {
    public static final Validity ALWAYS = new Validity(null, null);

    public Validity {
        startsAt = startsAt == null ? null : Timestamps.toMicros(startsAt);
        expiresAt = expiresAt == null ? null : Timestamps.toMicros(expiresAt);
        if (startsAt != null && expiresAt != null && !startsAt.isBefore(expiresAt)) {
            throw new InvalidInput("expires_at", "must be after starts_at");
        }
    }

    public static Validity of(@Nullable Instant startsAt, @Nullable Instant expiresAt) {
        return startsAt == null && expiresAt == null ? ALWAYS : new Validity(startsAt, expiresAt);
    }

    public boolean contains(Instant instant) {
        return (startsAt == null || !instant.isBefore(startsAt)) && !isOver(instant);
    }

    public boolean isOver(Instant instant) {
        return expiresAt != null && !instant.isBefore(expiresAt);
    }

    /** Whether this does not expire sooner than the given end, where null is never. */
    public boolean lastsUntil(@Nullable Instant end) {
        return expiresAt == null || (end != null && !expiresAt.isBefore(end));
    }

    /** Whether this holds at every instant from {@code now} on at which the other does. */
    public boolean encloses(Validity other, Instant now) {
        Instant otherStart = other.startsAt == null || other.startsAt.isBefore(now) ? now : other.startsAt;
        return other.isOver(now)
                || ((startsAt == null || !startsAt.isAfter(otherStart)) && lastsUntil(other.expiresAt));
    }
}
