package dev.ambit.application.carbon.backoffice;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.audit.AuditRecord;
import dev.ambit.application.audit.DecisionLog;
import dev.ambit.application.audit.reading.AuditQuery;
import dev.ambit.application.audit.reading.AuditRepository;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.carbon.CarbonPermissions;
import dev.ambit.domain.decision.RowFilter;

/** The audit trail, as the back office's page of logs. */
public final class Logs {
    private final Access access;
    private final DecisionLog decisions;
    private final AuditRepository trail;

    public Logs(Access access, DecisionLog decisions, AuditRepository trail) {
        this.access = access;
        this.decisions = decisions;
        this.trail = trail;
    }

    public Page<AuditRecord> list(Caller caller, AuditQuery query, PageRequest page) {
        RowFilter filter = access.guard(caller).filter(CarbonPermissions.VIEW_LOGS);
        decisions.flush();
        return trail.list(filter, query, page);
    }
}
