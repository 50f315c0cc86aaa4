package dev.ambit.application.audit;

/** The port through which the trail takes what is neither a decision of the PDP nor part of a write. */
public interface AuditLog {

    /** Takes a record for writing. It neither waits nor throws: a record for which there is no room is logged as lost. */
    void append(AuditRecord record);
}
