package dev.ambit.application.audit;

/** The port for reading the trail, newest record first. */
public interface AuditRepository {

    Page<AuditRecord> list(RowFilter filter, AuditQuery query, PageRequest page);
}
