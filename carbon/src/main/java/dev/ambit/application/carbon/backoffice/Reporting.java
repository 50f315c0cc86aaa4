package dev.ambit.application.carbon.backoffice;

import static dev.ambit.domain.carbon.CarbonPermissions.EXPORT_REPORTING;
import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_REPORT;
import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_REPORTING;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.input.Counted;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.decision.RowFilter;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists of units, each clamped by a row filter to where the caller holds its permission. */
public final class Reporting {
    private final Access access;
    private final UnitRepository units;

    public Reporting(Access access, UnitRepository units) {
        this.access = access;
        this.units = units;
    }

    /** The units whose reports the caller may open. */
    public Counted<UnitRepository.Unit> ownUnits(Caller caller, PageRequest page) {
        return units.units(access.guard(caller).filter(VIEW_REPORT), null, false, page);
    }

    public Counted<UnitRepository.Unit> units(
            Caller caller, UnitChoice choice, boolean withUnitsBelow, PageRequest page) {
        return access.read(
                caller,
                (directory, guard) ->
                        units.units(guard.filter(VIEW_REPORTING), choice.idsIn(directory), withUnitsBelow, page));
    }

    public Counted<UnitRepository.Progress> progress(
            Caller caller, UnitChoice choice, @Nullable Integer year, PageRequest page) {
        return access.read(
                caller,
                (directory, guard) ->
                        units.progress(guard.filter(VIEW_REPORTING), choice.idsIn(directory), year, page));
    }

    public Stream<UnitRepository.Progress> export(Caller caller, UnitChoice choice, @Nullable Integer year) {
        return access.read(caller, (directory, guard) -> {
            RowFilter filter = guard.filter(EXPORT_REPORTING);
            Set<String> only = choice.idsIn(directory);
            return Page.all(page -> units.progress(filter, only, year, page).page());
        });
    }
}
