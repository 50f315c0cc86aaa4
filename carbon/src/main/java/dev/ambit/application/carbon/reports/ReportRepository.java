package dev.ambit.application.carbon.reports;

import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.carbon.CarbonModule;
import dev.ambit.domain.carbon.ModuleStatus;
import dev.ambit.domain.carbon.Period;
import dev.ambit.domain.carbon.Report;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.ScopeId;
import java.util.Optional;
import java.util.UUID;

/** The port to the stored reports. */
public interface ReportRepository {
    Optional<Report> find(UUID id);

    Optional<Report> find(Period period);

    /** Oldest year first. */
    Page<Report> list(RowFilter filter, ScopeId unit, PageRequest page);

    void add(Report report);

    void setStatus(UUID report, CarbonModule module, ModuleStatus status);
}
