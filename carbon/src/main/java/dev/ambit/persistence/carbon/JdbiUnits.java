package dev.ambit.persistence.carbon;

import static java.util.Objects.requireNonNullElse;

import dev.ambit.application.carbon.backoffice.UnitRepository;
import dev.ambit.application.input.Counted;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.carbon.CarbonPermissions;
import dev.ambit.domain.carbon.ModuleStatus;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.database.Select;
import dev.ambit.persistence.sql.RowPredicate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lists Ambit's scopes as units, so a unit with no report is listed too. */
public final class JdbiUnits implements UnitRepository {
    private static final Map<String, String> COLUMNS = Map.of(CarbonPermissions.UNIT, "unit.id");
    private static final String UNITS = "SELECT id AS unit_id, name, type, parent FROM scopes unit";
    private static final String PROGRESS = """
            SELECT id AS unit_id, name,
                (SELECT count(*) FROM carbon_reports WHERE unit_id = unit.id AND year BETWEEN :first AND :last) AS reports,
                (SELECT count(*) FROM carbon_reports report JOIN carbon_statuses ON report_id = report.id
                 WHERE unit_id = unit.id AND year BETWEEN :first AND :last AND status = :validated) AS validated_modules,
                (SELECT coalesce(sum(kg_co2eq), 0) FROM carbon_entries
                 WHERE unit_id = unit.id AND year BETWEEN :first AND :last) AS total_kg_co2eq
            FROM scopes unit""";

    private final Database database;

    public JdbiUnits(Database database) {
        this.database = database;
    }

    @Override
    public Counted<Unit> units(RowFilter filter, @Nullable Set<String> only, boolean withUnitsBelow, PageRequest page) {
        Select select = new Select(UNITS, RowPredicate.of(filter, COLUMNS));
        if (withUnitsBelow) {
            select.where("EXISTS (SELECT FROM scopes below WHERE below.parent = unit.id)");
        }
        return list(select, only, page, Unit.class, Unit::unitId);
    }

    @Override
    public Counted<Progress> progress(
            RowFilter filter, @Nullable Set<String> only, @Nullable Integer year, PageRequest page) {
        Select select = new Select(PROGRESS, RowPredicate.of(filter, COLUMNS))
                .bind("first", requireNonNullElse(year, 0))
                .bind("last", requireNonNullElse(year, Integer.MAX_VALUE))
                .bind("validated", ModuleStatus.VALIDATED.code());
        return list(select, only, page, Progress.class, Progress::unitId);
    }

    private <R> Counted<R> list(
            Select select, @Nullable Set<String> only, PageRequest page, Class<R> row, Function<R, String> id) {
        long count = select.where("unit.id = ANY(:only)", "only", only).count(database);
        List<R> rows = select.where("unit.id > :after", "after", page.after()).rows(database, row, "unit.id", page);
        return new Counted<>(page.page(rows, id), count);
    }
}
