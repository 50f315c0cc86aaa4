package dev.ambit.persistence.carbon;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.application.carbon.reports.SumRepository;
import dev.ambit.domain.carbon.CarbonModule;
import dev.ambit.domain.carbon.Emission;
import dev.ambit.domain.carbon.Entry;
import dev.ambit.domain.carbon.ModuleStatus;
import dev.ambit.domain.carbon.Period;
import dev.ambit.domain.carbon.Provider;
import dev.ambit.domain.carbon.Report;
import dev.ambit.domain.carbon.Section;
import dev.ambit.domain.carbon.Totals;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.persistence.TestPostgres;
import dev.ambit.persistence.database.Database;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class JdbiSumsTest {
    private static final ScopeId LAB = new ScopeId("0184");

    private final Database database =
            Database.open(new Database.Address(TestPostgres.newDatabase().jdbcUrl(), null, null));

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aUnitsOwnEntriesAreAddedExactlyAndOnlyValidatedModulesCountAsValidated() {
        JdbiReports reports = new JdbiReports(database);
        reports.add(new Report(UUID.randomUUID(), new Period(LAB, 2025), Map.of()));
        reports.add(new Report(
                UUID.randomUUID(), new Period(LAB, 2026), Map.of(CarbonModule.BUILDINGS, ModuleStatus.VALIDATED)));
        new JdbiEntries(database)
                .add(List.of(
                        entry(LAB, 2026, CarbonModule.BUILDINGS, "0.1"),
                        entry(LAB, 2026, CarbonModule.BUILDINGS, "0.2"),
                        entry(LAB, 2026, CarbonModule.PURCHASE, "5"),
                        entry(LAB, 2027, CarbonModule.BUILDINGS, "7"),
                        entry(new ScopeId("184"), 2026, CarbonModule.BUILDINGS, "100")));

        Totals buildings = totals(CarbonModule.BUILDINGS, "0.3");
        assertThat(new JdbiSums(database).yearsOf(LAB))
                .containsExactly(
                        new SumRepository.Year(2025, Totals.NONE, Totals.NONE),
                        new SumRepository.Year(2026, buildings.plus(totals(CarbonModule.PURCHASE, "5")), buildings),
                        new SumRepository.Year(2027, totals(CarbonModule.BUILDINGS, "7"), Totals.NONE));
    }

    private static Totals totals(CarbonModule module, String amount) {
        return new Totals(Map.of(module, new BigDecimal(amount)));
    }

    private static Entry entry(ScopeId unit, int year, CarbonModule module, String amount) {
        return new Entry(
                UUID.randomUUID(),
                new Section(new Period(unit, year), module),
                new SubjectId("ana"),
                Provider.MANUAL,
                Emission.of(new BigDecimal(amount), null));
    }
}
