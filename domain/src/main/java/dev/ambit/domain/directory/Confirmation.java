package dev.ambit.domain.directory;

import java.time.Instant;

/** When a role provider last vouched for a subject's grants, and from when they stop counting unless it does again. */
public record Confirmation(Instant at, Instant lapsesAt) {}
