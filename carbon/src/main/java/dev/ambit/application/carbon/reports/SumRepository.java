package dev.ambit.application.carbon.reports;

import dev.ambit.domain.carbon.Totals;
import dev.ambit.domain.directory.ScopeId;
import java.util.List;

/** The port that adds entries up. */
public interface SumRepository {
    /** One year of a unit: the sums of all its modules, and of the validated ones alone. */
    record Year(int year, Totals all, Totals validated) {}

    /** Each year in which the unit has a report or an entry, oldest first. */
    List<Year> yearsOf(ScopeId unit);
}
