package dev.ambit.application.carbon.reports;

import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_REPORT;
import static dev.ambit.domain.carbon.CarbonPermissions.inUnit;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.carbon.KnownUnits;
import dev.ambit.domain.carbon.Period;
import dev.ambit.domain.carbon.Totals;
import dev.ambit.domain.directory.ScopeId;
import java.util.List;

/** A unit's emissions, added up from its entries whenever they are asked for. */
public final class UnitResults {
    private final Access access;
    private final SumRepository sums;

    public UnitResults(Access access, SumRepository sums) {
        this.access = access;
        this.sums = sums;
    }

    /** The check names no report, so a grant that is narrowed to one report does not open the whole unit's sums. */
    public List<SumRepository.Year> years(Caller caller, ScopeId unit) {
        return access.read(caller, (directory, guard) -> {
            guard.require(VIEW_REPORT, inUnit(unit.value()));
            KnownUnits.find(directory, unit);
            return sums.yearsOf(unit);
        });
    }

    public Totals totals(Caller caller, Period period) {
        return years(caller, period.unit()).stream()
                .filter(year -> year.year() == period.year())
                .map(SumRepository.Year::all)
                .findFirst()
                .orElse(Totals.NONE);
    }
}
