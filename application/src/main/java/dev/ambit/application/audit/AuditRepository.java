package dev.ambit.application.audit;

import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.decision.RowFilter;

/** The port for reading the trail, newest record first. */
public interface AuditRepository {

    Page<AuditRecord> list(RowFilter filter, AuditQuery query, PageRequest page);
}
