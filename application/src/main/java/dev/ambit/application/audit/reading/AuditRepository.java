package dev.ambit.application.audit.reading;

import dev.ambit.application.audit.AuditRecord;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.decision.RowFilter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The port for reading the trail, newest record first. */
public interface AuditRepository {

    Page<AuditRecord> list(RowFilter filter, AuditQuery query, PageRequest page);

    /** Counts in steps from {@code origin} on, oldest first, leaving out steps with no record. */
    List<AuditCount> count(RowFilter filter, AuditQuery query, Instant origin, Duration step);
}
