package dev.ambit.persistence.audit;

import dev.ambit.application.audit.AuditRecord;
import dev.ambit.application.audit.reading.AuditCount;
import dev.ambit.application.audit.reading.AuditQuery;
import dev.ambit.application.audit.reading.AuditRepository;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.application.state.Ids;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Timestamps;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.database.Select;
import dev.ambit.persistence.sql.RowPredicate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Reads the audit table. */
public final class JdbiAudit implements AuditRepository {
    private final Database database;

    public JdbiAudit(Database database) {
        this.database = database;
    }

    @Override
    public Page<AuditRecord> list(RowFilter filter, AuditQuery query, PageRequest page) {
        Select select = matching("SELECT * FROM audit", filter, query);
        if (page.after() != null) {
            String[] key = page.after().split(" ", 2);
            try {
                // The first test lets PostgreSQL skip partitions, which the comparison of rows does not.
                select.where("at <= :at AND (at, id) < (:at, :id)")
                        .bind("at", Timestamps.parse("cursor", key[0]))
                        .bind("id", Ids.parse(key[key.length - 1]).orElseThrow(PageRequest::badCursor));
            } catch (InvalidInput e) {
                throw PageRequest.badCursor();
            }
        }
        List<AuditRecord> records = database.transaction(handle -> {
            if (query.requestId() == null) {
                // Today's partition has no statistics yet, so PostgreSQL would read and sort all of it for each page.
                handle.execute("SET LOCAL enable_sort = off");
            }
            return select.rows(database, AuditRecord.class, "at DESC, id DESC", page);
        });
        return page.page(records, record -> record.at() + " " + record.id());
    }

    @Override
    public List<AuditCount> count(RowFilter filter, AuditQuery query, Instant origin, Duration step) {
        String counts = """
                SELECT date_bin(make_interval(secs => :step), at, CAST(:origin AS timestamptz)) AS at,
                       count(*) FILTER (WHERE kind = 'decision' AND decision) AS allowed,
                       count(*) FILTER (WHERE kind = 'decision' AND NOT decision) AS denied,
                       count(*) FILTER (WHERE kind = 'change') AS changes
                FROM matching GROUP BY 1""";
        return matching("SELECT at, kind, decision FROM audit", filter, query)
                .bind("step", step.toSeconds())
                .bind("origin", origin)
                .within(database, AuditCount.class, counts);
    }

    private static Select matching(String source, RowFilter filter, AuditQuery query) {
        Select select = new Select(source, RowPredicate.of(filter, Map.of(Term.Attribute.ID, "CAST(id AS text)")))
                .where("action = :action", "action", query.action())
                .where("caller = :caller", "caller", query.caller())
                .where("subject = :subject", "subject", query.subject())
                .where("request_id = :request", "request", query.requestId())
                .where("permission = :permission", "permission", query.permission())
                .where("decision = :decision", "decision", query.decision())
                .where(":scope = ANY(scopes)", "scope", query.scope())
                .where("at >= :from", "from", query.from())
                .where("at < :to", "to", query.to());
        // Written out, since PostgreSQL uses the partial index of changes only for a literal.
        return query.kind() == null
                ? select
                : select.where(query.kind().equals(AuditRecord.CHANGE) ? "kind = 'change'" : "kind = 'decision'");
    }
}
