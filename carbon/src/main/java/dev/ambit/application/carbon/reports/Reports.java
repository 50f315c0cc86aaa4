package dev.ambit.application.carbon.reports;

import static dev.ambit.domain.carbon.CarbonPermissions.CREATE_REPORT;
import static dev.ambit.domain.carbon.CarbonPermissions.VALIDATE_REPORT;
import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_REPORT;
import static dev.ambit.domain.carbon.CarbonPermissions.inUnit;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.access.Guard;
import dev.ambit.application.carbon.Journal;
import dev.ambit.application.carbon.KnownUnits;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.application.input.Refused;
import dev.ambit.application.state.Ids;
import dev.ambit.domain.carbon.CarbonModule;
import dev.ambit.domain.carbon.ModuleStatus;
import dev.ambit.domain.carbon.Period;
import dev.ambit.domain.carbon.Report;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Permission;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Reads and creates reports, and sets the status of their modules. */
public final class Reports {
    private final Access access;
    private final ReportRepository reports;
    private final Journal journal;

    public Reports(Access access, ReportRepository reports, Journal journal) {
        this.access = access;
        this.reports = reports;
        this.journal = journal;
    }

    public Page<Report> list(Caller caller, ScopeId unit, PageRequest page) {
        return access.read(caller, (directory, guard) -> {
            RowFilter filter = guard.filter(VIEW_REPORT, inUnit(unit.value()).given());
            KnownUnits.find(directory, unit);
            return reports.list(filter, unit, page);
        });
    }

    public Report get(Caller caller, UUID id) {
        return find(access.guard(caller), VIEW_REPORT, id);
    }

    public Report get(Caller caller, Period period) {
        Optional<Report> report = reports.find(period);
        access.guard(caller)
                .require(
                        VIEW_REPORT,
                        report.map(Report::resource).orElse(inUnit(period.unit().value())));
        return report.orElseThrow(
                () -> Refused.notFound("report for " + period.year() + " of the unit", period.unit()));
    }

    public Report create(Caller caller, String unit, int year) {
        return access.transact(caller, "report of " + year + " " + unit, (write, guard) -> {
            guard.require(CREATE_REPORT, inUnit(unit));
            Period period = new Period(new ScopeId(unit), year);
            KnownUnits.refer(write, period.unit());
            if (reports.find(period).isPresent()) {
                throw Refused.conflict("The unit " + Text.quote(unit) + " already has a report for " + year);
            }
            Report report = new Report(Ids.next(write.now()), period, Map.of());
            reports.add(report);
            journal.record(
                    write,
                    new Journal.Note(
                            CREATE_REPORT,
                            "report.created",
                            report.id().toString(),
                            period.unit(),
                            Map.of("year", year)));
            return report;
        });
    }

    /** Returns the module that the type id names. */
    public CarbonModule setStatus(Caller caller, UUID id, String moduleTypeId, int code) {
        return access.transact(caller, "report " + id, (write, guard) -> {
            Report report = find(guard, VALIDATE_REPORT, id);
            CarbonModule module = CarbonModule.withTypeId(moduleTypeId)
                    .orElseThrow(() -> Refused.notFound("module type", moduleTypeId));
            reports.setStatus(id, module, ModuleStatus.withCode(code));
            Map<String, Object> details = Map.of(
                    "module", module.spelling(), "before", report.status(module).code(), "after", code);
            journal.record(
                    write,
                    new Journal.Note(
                            VALIDATE_REPORT,
                            "report.status_set",
                            id.toString(),
                            report.period().unit(),
                            details));
            return module;
        });
    }

    private Report find(Guard guard, Permission permission, UUID id) {
        Report report = reports.find(id).orElseThrow(() -> Refused.notFound("report", id));
        guard.require(permission, report.resource());
        return report;
    }
}
