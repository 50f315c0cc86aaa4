package dev.ambit.application.carbon.backoffice;

import dev.ambit.application.input.Counted;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.carbon.CarbonModule;
import dev.ambit.domain.decision.RowFilter;
import java.math.BigDecimal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The port that lists units, ordered by id. In both methods {@code only} narrows the list, and null does not. */
public interface UnitRepository {
    /** A scope, as the application shows it. */
    record Unit(
            String unitId,
            String name,
            String type,
            @Nullable String parent) {}

    /** What a unit itself has reported, without the units below it. */
    record Progress(String unitId, String name, int reports, int validatedModules, BigDecimal totalKgCo2eq) {
        /** The share of its reports' modules that are validated, from 0 to 1. */
        public double completion() {
            return reports == 0 ? 0 : (double) validatedModules / (reports * CarbonModule.values().length);
        }
    }

    Counted<Unit> units(RowFilter filter, @Nullable Set<String> only, boolean withUnitsBelow, PageRequest page);

    /** Over all years if the year is null. */
    Counted<Progress> progress(RowFilter filter, @Nullable Set<String> only, @Nullable Integer year, PageRequest page);
}
