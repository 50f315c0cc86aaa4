package dev.ambit.web.carbon;

import static dev.ambit.domain.carbon.CarbonPermissions.CREATE_REPORT;
import static dev.ambit.domain.carbon.CarbonPermissions.VALIDATE_REPORT;
import static dev.ambit.domain.carbon.CarbonPermissions.VIEW_REPORT;

import dev.ambit.application.carbon.reports.Reports;
import dev.ambit.domain.carbon.CarbonModule;
import dev.ambit.domain.carbon.Report;
import dev.ambit.domain.input.Text;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.Routes;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** The routes of reports and their module statuses. */
public final class ReportRoutes implements Routes {
    private static final String PATH = "/v1/carbon-reports";
    private static final String OTHER_SPELLING = "/v1/carbon_report";

    record NewReportDto(String unitId, Integer year) {}

    record NewStatusDto(Integer status) {}

    record ReportDto(UUID id, String unitId, int year) {
        static ReportDto of(Report report) {
            return new ReportDto(
                    report.id(), report.period().unit().value(), report.period().year());
        }
    }

    record ModuleStatusDto(UUID carbonReportId, int moduleTypeId, String module, int status) {
        static ModuleStatusDto of(UUID report, CarbonModule module, int status) {
            return new ModuleStatusDto(report, module.typeId(), module.spelling(), status);
        }
    }

    private final Reports reports;

    public ReportRoutes(Reports reports) {
        this.reports = reports;
    }

    @Override
    public List<Route> routes() {
        return Stream.of(PATH, OTHER_SPELLING).flatMap(this::under).toList();
    }

    /** A URL with a report's id tells nothing of its unit, so there the gate asks only for the permission somewhere. */
    private Stream<Route> under(String path) {
        return Stream.of(
                Route.post(path, "Create a unit's report for a year")
                        .needs(CREATE_REPORT)
                        .accepts(NewReportDto.class)
                        .answers(Route.Body.json(ReportDto.class), 201)
                        .to(this::create),
                Route.get(path + "/unit/{unit}", "A unit's reports, oldest first")
                        .needs(VIEW_REPORT, CarbonUrls::inUnit)
                        .pages(ReportDto.class)
                        .to(request -> Reply.ok(reports.list(request.caller(), CarbonUrls.unit(request), request.page())
                                .map(ReportDto::of))),
                Route.get(path + "/unit/{unit}/year/{year}", "A unit's report for a year")
                        .needs(VIEW_REPORT, CarbonUrls::inUnit)
                        .answers(ReportDto.class)
                        .to(request ->
                                Reply.ok(ReportDto.of(reports.get(request.caller(), CarbonUrls.period(request))))),
                Route.get(path + "/{id}", "One report")
                        .needs(VIEW_REPORT)
                        .answers(ReportDto.class)
                        .to(request -> Reply.ok(ReportDto.of(reports.get(request.caller(), id(request))))),
                Route.get(path + "/{id}/modules", "The status of each module of a report")
                        .needs(VIEW_REPORT)
                        .pages(ModuleStatusDto.class)
                        .to(this::modules),
                Route.patch(
                                path + "/{id}/modules/{module_type_id}/status",
                                "Set a module's status: 0 not started, 1 in progress, 2 validated")
                        .needs(VALIDATE_REPORT)
                        .accepts(NewStatusDto.class)
                        .answers(ModuleStatusDto.class)
                        .to(this::setStatus));
    }

    private Reply create(Request request) {
        NewReportDto asked = request.json(NewReportDto.class);
        Report report = reports.create(request.caller(), Text.id("unit_id", asked.unitId()), asked.year());
        return Reply.json(201, ReportDto.of(report)).at(PATH, report.id().toString());
    }

    private Reply modules(Request request) {
        Report report = reports.get(request.caller(), id(request));
        return Reply.ok(request.page()
                .cut(List.of(CarbonModule.values()), CarbonModule::typeId)
                .map(module -> ModuleStatusDto.of(
                        report.id(), module, report.status(module).code())));
    }

    private Reply setStatus(Request request) {
        UUID id = id(request);
        int status = request.json(NewStatusDto.class).status();
        CarbonModule module = reports.setStatus(request.caller(), id, request.path("module_type_id"), status);
        return Reply.ok(ModuleStatusDto.of(id, module, status));
    }

    private static UUID id(Request request) {
        return request.pathUuid("id", "report");
    }
}
