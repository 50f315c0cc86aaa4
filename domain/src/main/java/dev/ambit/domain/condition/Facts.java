package dev.ambit.domain.condition;

import java.time.Instant;

/** What is known when a condition is folded. */
public interface Facts {

    /** A literal, {@link Term.Unknown#VALUE}, or the attribute itself to leave it open. */
    Term valueOf(Term.Attribute attribute);

    Instant now();

    /**
     * Whether {@link #now} stands for a stretch of time in which no comparison with it changes. A formula that reads
     * the clock may change at any instant, so it is then unknown.
     */
    default boolean isLookingAhead() {
        return false;
    }
}
