package dev.ambit.domain.directory;

import java.time.Instant;

/** When a source last vouched for its grants of a subject, and from when they stop counting unless it does again. */
public record Confirmation(Source source, Instant at, Instant lapsesAt) {

    public Confirmation(Instant at, Instant lapsesAt) {
        this(Source.UNNAMED_PROVIDER, at, lapsesAt);
    }
}
