package dev.ambit.domain.carbon;

import static java.util.Objects.requireNonNullElse;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.input.InvalidInput;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of an entry that a client sets: an exact amount, and free data that no decision reads. */
public record Emission(BigDecimal kgCo2eq, Attributes data) {
    public static final String AMOUNT = "kg_co2eq";
    private static final int MOST_WHOLE_DIGITS = 15;
    private static final int MOST_DECIMALS = 40;

    public Emission {
        if (kgCo2eq.signum() < 0) {
            throw new InvalidInput(AMOUNT, "must not be negative");
        }
        // Counted, not computed: 1e999999999 is a few bytes to send and a gigabyte to write out.
        if ((long) kgCo2eq.precision() - kgCo2eq.scale() > MOST_WHOLE_DIGITS || kgCo2eq.scale() > MOST_DECIMALS) {
            throw new InvalidInput(
                    AMOUNT,
                    "is past the limit of " + MOST_WHOLE_DIGITS + " digits before the decimal mark and " + MOST_DECIMALS
                            + " after it");
        }
        kgCo2eq = kgCo2eq.setScale(Math.max(0, kgCo2eq.scale()));
    }

    public static Emission of(BigDecimal kgCo2eq, @Nullable Map<String, ?> data) {
        return new Emission(kgCo2eq, storable(data));
    }

    /** Replaces each part that is given. */
    public Emission with(@Nullable BigDecimal otherAmount, @Nullable Map<String, ?> otherData) {
        return new Emission(requireNonNullElse(otherAmount, kgCo2eq), otherData == null ? data : storable(otherData));
    }

    private static Attributes storable(@Nullable Map<String, ?> data) {
        try {
            return Attributes.of(data);
        } catch (InvalidInput e) {
            throw new InvalidInput(e.field().replaceFirst("^attributes", "data"), e.problem());
        }
    }
}
