package dev.ambit.domain.condition;

import java.time.Instant;

/** What is known when a condition is folded. */
public interface Facts {

    /** A literal, {@link Term.Unknown#VALUE}, or the attribute itself to leave it open. */
    Term valueOf(Term.Attribute attribute);

    Instant now();
}
