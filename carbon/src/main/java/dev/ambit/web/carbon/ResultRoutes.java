package dev.ambit.web.carbon;

import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_REPORT;

import dev.ambit.application.carbon.reports.SumRepository;
import dev.ambit.application.carbon.reports.UnitResults;
import dev.ambit.domain.carbon.CarbonModule;
import dev.ambit.domain.carbon.Period;
import dev.ambit.domain.carbon.Totals;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The routes of a unit's results. */
public final class ResultRoutes implements Routes {
    record YearTotalsDto(String unitId, int year, BigDecimal totalKgCo2eq, Map<String, BigDecimal> byModule) {
        static YearTotalsDto of(ScopeId unit, int year, Totals totals) {
            return new YearTotalsDto(unit.value(), year, totals.total(), everyModule(totals));
        }
    }

    record UnitResultsDto(
            String unitId, BigDecimal totalKgCo2eq, Map<String, BigDecimal> byModule, List<YearTotalsDto> years) {}

    private final UnitResults results;

    public ResultRoutes(UnitResults results) {
        this.results = results;
    }

    @Override
    public List<Route> routes() {
        return Stream.of("/v1/unit/{unit}", "/v1/unit_results/{unit}")
                .flatMap(this::under)
                .toList();
    }

    private Stream<Route> under(String path) {
        return Stream.of(
                Route.get(path + "/results", "A unit's emissions over all years, and in each")
                        .needs(VIEW_REPORT, CarbonUrls::inUnit)
                        .answers(UnitResultsDto.class)
                        .to(this::overall),
                Route.get(path + "/{year}/totals", "A unit's emissions in one year")
                        .needs(VIEW_REPORT, CarbonUrls::inUnit)
                        .answers(YearTotalsDto.class)
                        .to(this::ofYear),
                Route.get(path + "/yearly-validated-emissions", "A unit's emissions by year, of validated modules only")
                        .needs(VIEW_REPORT, CarbonUrls::inUnit)
                        .pages(YearTotalsDto.class)
                        .to(this::validated));
    }

    private Reply overall(Request request) {
        ScopeId unit = CarbonUrls.unit(request);
        List<SumRepository.Year> years = results.years(request.caller(), unit);
        Totals all = years.stream().map(SumRepository.Year::all).reduce(Totals.NONE, Totals::plus);
        return Reply.ok(new UnitResultsDto(
                unit.value(),
                all.total(),
                everyModule(all),
                years.stream()
                        .map(year -> YearTotalsDto.of(unit, year.year(), year.all()))
                        .toList()));
    }

    private Reply ofYear(Request request) {
        Period period = CarbonUrls.period(request);
        return Reply.ok(YearTotalsDto.of(period.unit(), period.year(), results.totals(request.caller(), period)));
    }

    private Reply validated(Request request) {
        ScopeId unit = CarbonUrls.unit(request);
        return Reply.ok(request.page()
                .cut(results.years(request.caller(), unit), SumRepository.Year::year)
                .map(year -> YearTotalsDto.of(unit, year.year(), year.validated())));
    }

    private static Map<String, BigDecimal> everyModule(Totals totals) {
        Map<String, BigDecimal> sums = new LinkedHashMap<>();
        for (CarbonModule module : CarbonModule.values()) {
            sums.put(module.spelling(), totals.of(module));
        }
        return sums;
    }
}
