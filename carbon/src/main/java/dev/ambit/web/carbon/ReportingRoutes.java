package dev.ambit.web.carbon;

import static dev.ambit.domain.carbon.CarbonPermissions.EXPORT_REPORTING;
import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_REPORTING;

import dev.ambit.application.carbon.backoffice.Reporting;
import dev.ambit.application.carbon.backoffice.UnitChoice;
import dev.ambit.application.carbon.backoffice.UnitRepository;
import dev.ambit.application.input.Counted;
import dev.ambit.domain.carbon.Period;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The routes that list units: the caller's own, and the back office's reporting. */
public final class ReportingRoutes implements Routes {
    private static final List<String> COLUMNS =
            List.of("unit_id", "name", "reports", "validated_modules", "completion", "total_kg_co2eq");

    record UnitDto(
            String unitId,
            String name,
            String type,
            @Nullable String parent) {
        static UnitDto of(UnitRepository.Unit unit) {
            return new UnitDto(unit.unitId(), unit.name(), unit.type(), unit.parent());
        }
    }

    record UnitPageDto(List<UnitDto> items, @Nullable String next, long count) {
        static Reply reply(Counted<UnitRepository.Unit> found) {
            return Reply.ok(new UnitPageDto(
                    found.page().map(UnitDto::of).items(), found.page().next(), found.count()));
        }
    }

    record ProgressDto(
            String unitId, String name, int reports, int validatedModules, double completion, BigDecimal totalKgCo2eq) {
        static ProgressDto of(UnitRepository.Progress unit) {
            return new ProgressDto(
                    unit.unitId(),
                    unit.name(),
                    unit.reports(),
                    unit.validatedModules(),
                    unit.completion(),
                    unit.totalKgCo2eq());
        }

        List<?> cells() {
            return List.of(unitId, name, reports, validatedModules, completion, totalKgCo2eq);
        }
    }

    record ProgressPageDto(
            List<ProgressDto> items, @Nullable String next, long count) {}

    private final Reporting reporting;

    public ReportingRoutes(Reporting reporting) {
        this.reporting = reporting;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                Route.get("/v1/users/units", "The units whose reports the caller may see")
                        .authenticated("The list is filtered, and is empty for a caller with no right")
                        .pages(UnitDto.class)
                        .answers(UnitPageDto.class)
                        .to(request -> UnitPageDto.reply(reporting.ownUnits(request.caller(), request.page()))),
                units("/v1/backoffice-reporting/units", "The units in the caller's subtrees", false),
                units(
                        "/v1/backoffice-reporting/affiliations",
                        "The units in the caller's subtrees that have units below them",
                        true),
                byYear(Route.get("/v1/backoffice/units", "Each unit's completion and total"))
                        .needs(VIEW_REPORTING)
                        .pages(ProgressDto.class)
                        .answers(ProgressPageDto.class)
                        .to(this::progress),
                Export.declare(byYear(
                                Route.get("/v1/backoffice/export", "Each unit's completion and total, as a download")))
                        .needs(EXPORT_REPORTING)
                        .to(request -> Export.reply(
                                request,
                                "units",
                                COLUMNS,
                                reporting
                                        .export(request.caller(), choice(request), year(request))
                                        .map(ProgressDto::of),
                                ProgressDto::cells)));
    }

    private Route units(String path, String summary, boolean withUnitsBelow) {
        return narrowed(Route.get(path, summary))
                .needs(VIEW_REPORTING)
                .pages(UnitDto.class)
                .answers(UnitPageDto.class)
                .to(request -> UnitPageDto.reply(
                        reporting.units(request.caller(), choice(request), withUnitsBelow, request.page())));
    }

    private Reply progress(Request request) {
        Counted<UnitRepository.Progress> found =
                reporting.progress(request.caller(), choice(request), year(request), request.page());
        return Reply.ok(new ProgressPageDto(
                found.page().map(ProgressDto::of).items(), found.page().next(), found.count()));
    }

    private static Route.Builder narrowed(Route.Builder route) {
        return route.repeatedQuery("path_affiliation", "A unit and all below it")
                .repeatedQuery("path_lvl4", "One unit");
    }

    private static Route.Builder byYear(Route.Builder route) {
        return narrowed(route).query("year", Integer.class, "Only this year; all years if not given");
    }

    private static UnitChoice choice(Request request) {
        return new UnitChoice(request.queries("path_affiliation"), request.queries("path_lvl4"));
    }

    private static @Nullable Integer year(Request request) {
        return request.query("year", Period::parseYear);
    }
}
