package dev.ambit.application.audit;

import dev.ambit.application.access.Access;
import dev.ambit.application.identity.Caller;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.policy.BuiltIns;
import java.util.List;
import java.util.stream.Stream;

/** Reads and exports the trail. */
public final class AuditTrail {
    private final Access access;
    private final DecisionLog log;
    private final AuditRepository repository;

    public AuditTrail(Access access, DecisionLog log, AuditRepository repository) {
        this.access = access;
        this.log = log;
        this.repository = repository;
    }

    public Page<AuditRecord> list(Caller caller, AuditQuery query, PageRequest page) {
        RowFilter filter = access.guard(caller).filter(BuiltIns.VIEW_AUDIT);
        log.flush();
        return repository.list(filter, query, page);
    }

    /** Every matching record, fetched a page at a time as the stream is read. The first page is fetched at once. */
    public Stream<AuditRecord> export(Caller caller, AuditQuery query) {
        return all(access.guard(caller).filter(BuiltIns.EXPORT_AUDIT), query);
    }

    /** The newest decisions, newest first. */
    public List<AuditRecord> latestDecisions(Caller caller, int most) {
        return all(access.guard(caller).filter(BuiltIns.VIEW_AUDIT), AuditQuery.ofKind(AuditRecord.DECISION))
                .limit(most)
                .toList();
    }

    private Stream<AuditRecord> all(RowFilter filter, AuditQuery query) {
        log.flush();
        return Page.all(page -> repository.list(filter, query, page));
    }
}
