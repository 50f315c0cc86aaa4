package dev.ambit.bootstrap.carbon;

import dev.ambit.application.carbon.entries.EntryRepository;
import dev.ambit.application.carbon.reports.ReportRepository;
import dev.ambit.application.state.Ids;
import dev.ambit.domain.carbon.CarbonModule;
import dev.ambit.domain.carbon.Emission;
import dev.ambit.domain.carbon.Entry;
import dev.ambit.domain.carbon.ModuleStatus;
import dev.ambit.domain.carbon.Period;
import dev.ambit.domain.carbon.Provider;
import dev.ambit.domain.carbon.Report;
import dev.ambit.domain.carbon.Section;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.persistence.text.Row;
import dev.ambit.persistence.text.Sheet;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The demo's made-up reports and entries. Each row of the file is an entry, and gives the status of its module. */
final class CarbonSamples {
    private static final String FILE = "samples.csv";

    private final ReportRepository reports;
    private final EntryRepository entries;

    CarbonSamples(ReportRepository reports, EntryRepository entries) {
        this.reports = reports;
        this.entries = entries;
    }

    void addAll(Instant now) {
        try (InputStream file = Objects.requireNonNull(CarbonSamples.class.getResourceAsStream(FILE), FILE)) {
            Sheet.read(file.readAllBytes(), List.of(Emission.AMOUNT)).rows().forEach(row -> add(row, now));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(Row row, Instant now) {
        Period period = new Period(new ScopeId(row.required("unit_id")), Period.parseYear(row.required("year")));
        Section section = new Section(period, CarbonModule.named(row.required("module")));
        Report report = reports.find(period).orElseGet(() -> {
            Report added = new Report(Ids.next(now), period, Map.of());
            reports.add(added);
            return added;
        });
        reports.setStatus(
                report.id(), section.module(), ModuleStatus.withCode(Integer.parseInt(row.required("status"))));
        Emission emission = Emission.of(
                row.decimal(Emission.AMOUNT).orElseThrow(), Map.of("description", row.required("description")));
        entries.add(List.of(new Entry(
                Ids.next(now),
                section,
                new SubjectId(row.required("created_by")),
                Provider.named(row.required("provider")),
                emission)));
    }
}
