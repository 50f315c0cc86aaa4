package dev.ambit.persistence.carbon;

import dev.ambit.application.carbon.reports.ReportRepository;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.carbon.CarbonModule;
import dev.ambit.domain.carbon.CarbonPermissions;
import dev.ambit.domain.carbon.ModuleStatus;
import dev.ambit.domain.carbon.Period;
import dev.ambit.domain.carbon.Report;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.database.Select;
import dev.ambit.persistence.sql.RowPredicate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;

/** The tables of reports and of their statuses. */
public final class JdbiReports implements ReportRepository {
    private static final Map<String, String> COLUMNS =
            Map.of(Term.Attribute.ID, "id::text", CarbonPermissions.UNIT, "unit_id");
    private static final String SELECT = """
            SELECT *, (SELECT coalesce(json_object_agg(module, status), '{}') FROM carbon_statuses WHERE report_id = id) AS statuses
            FROM carbon_reports""";

    /** A row of {@link #SELECT}. */
    public record ReportRow(UUID id, String unitId, int year, Map<String, Object> statuses) {
        Report report() {
            Map<CarbonModule, ModuleStatus> read = new HashMap<>();
            statuses.forEach(
                    (module, code) -> read.put(CarbonModule.named(module), ModuleStatus.withCode((Integer) code)));
            return new Report(id, new Period(new ScopeId(unitId), year), read);
        }
    }

    private final Database database;

    public JdbiReports(Database database) {
        this.database = database;
    }

    @Override
    public Optional<Report> find(UUID id) {
        return one(" WHERE id = ?", id);
    }

    @Override
    public Optional<Report> find(Period period) {
        return one(" WHERE unit_id = ? AND year = ?", period.unit().value(), period.year());
    }

    @Override
    public Page<Report> list(RowFilter filter, ScopeId unit, PageRequest page) {
        List<ReportRow> rows = new Select(SELECT, RowPredicate.of(filter, COLUMNS))
                .where("unit_id = :unit", "unit", unit.value())
                .where("year > :after", "after", page.numberAfter())
                .rows(database, ReportRow.class, "year", page);
        return page.page(rows, row -> String.valueOf(row.year())).map(ReportRow::report);
    }

    @Override
    public void add(Report report) {
        database.transaction(handle -> handle.execute(
                "INSERT INTO carbon_reports (id, unit_id, year) VALUES (?, ?, ?)",
                report.id(),
                report.period().unit().value(),
                report.period().year()));
        report.statuses().forEach((module, status) -> setStatus(report.id(), module, status));
    }

    @Override
    public void setStatus(UUID report, CarbonModule module, ModuleStatus status) {
        database.transaction(handle -> handle.execute("""
                INSERT INTO carbon_statuses (report_id, module, status) VALUES (?, ?, ?)
                ON CONFLICT (report_id, module) DO UPDATE SET status = excluded.status""", report, module.spelling(), status.code()));
    }

    private Optional<Report> one(String where, Object... values) {
        return database.read(handle -> handle.select(SELECT + where, values)
                .map(ConstructorMapper.of(ReportRow.class))
                .findOne()
                .map(ReportRow::report));
    }
}
