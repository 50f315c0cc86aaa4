package dev.ambit.persistence.carbon;

import dev.ambit.application.carbon.reports.SumRepository;
import dev.ambit.domain.carbon.CarbonModule;
import dev.ambit.domain.carbon.ModuleStatus;
import dev.ambit.domain.carbon.Totals;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.persistence.database.Database;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jspecify.annotations.Nullable;

/** Adds a unit's entries up, in one statement so that sums and statuses are of one moment. */
public final class JdbiSums implements SumRepository {
    private static final String SELECT = """
            SELECT year, sums.module, sums.amount, coalesce(statuses.status = :validated, false) AS validated
            FROM (SELECT year, module, sum(kg_co2eq) AS amount FROM carbon_entries WHERE unit_id = :unit GROUP BY year, module) sums
            FULL JOIN (SELECT id, year FROM carbon_reports WHERE unit_id = :unit) reports USING (year)
            LEFT JOIN carbon_statuses statuses ON statuses.report_id = reports.id AND statuses.module = sums.module""";

    /** A row of {@link #SELECT}. A report with no entries gives one with no module. */
    public record SumRow(
            int year, @Nullable String module, @Nullable BigDecimal amount, boolean validated) {
        Year asYear() {
            Totals totals = module == null || amount == null
                    ? Totals.NONE
                    : new Totals(Map.of(CarbonModule.named(module), amount));
            return new Year(year, totals, validated ? totals : Totals.NONE);
        }
    }

    private final Database database;

    public JdbiSums(Database database) {
        this.database = database;
    }

    @Override
    public List<Year> yearsOf(ScopeId unit) {
        List<SumRow> rows = database.read(handle -> handle.createQuery(SELECT)
                .bind("unit", unit.value())
                .bind("validated", ModuleStatus.VALIDATED.code())
                .map(ConstructorMapper.of(SumRow.class))
                .list());
        SortedMap<Integer, Year> years = new TreeMap<>();
        rows.forEach(row -> years.merge(
                row.year(),
                row.asYear(),
                (a, b) ->
                        new Year(a.year(), a.all().plus(b.all()), a.validated().plus(b.validated()))));
        return List.copyOf(years.values());
    }
}
