package dev.ambit.application.audit.reading;

import java.time.Instant;

/** How many records of each sort the trail has in the step that starts at an instant. */
public record AuditCount(Instant at, long allowed, long denied, long changes) {}
