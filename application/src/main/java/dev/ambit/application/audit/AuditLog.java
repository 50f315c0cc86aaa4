package dev.ambit.application.audit;

/** The port through which the trail takes what is neither a decision of the PDP nor part of a write. */
public interface AuditLog {

    /** Takes a record for writing. It does not wait for the database. */
    void append(AuditRecord record);
}
