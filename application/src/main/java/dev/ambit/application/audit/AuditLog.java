package dev.ambit.application.audit;

import dev.ambit.domain.api.Internal;

/** The port through which the trail takes what is neither a decision of the PDP nor part of a write. */
@Internal
public interface AuditLog {

    /** Takes a record for writing. It neither waits nor throws: a record for which there is no room is logged as lost. */
    void append(AuditRecord record);
}
