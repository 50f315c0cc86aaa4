package dev.ambit.bootstrap.cli;

import dev.ambit.domain.policy.RouteRequirement;
import dev.ambit.domain.route.Coverage;
import dev.ambit.domain.route.RouteMap;
import dev.ambit.domain.route.RoutePattern;
import dev.ambit.files.openapi.OpenApiFiles;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "coverage",
        description = "Compare a policy's routes with an application's OpenAPI description; exit 1 if they differ.",
        footer = {
            "  ambit coverage --policy policy.yaml --openapi openapi.json",
            "  ambit coverage --policy policy.yaml --openapi api.yaml --base-path /api --json"
        })
final class CoverageCommand implements Callable<Integer> {

    private record Report(int operations, int entries, List<String> uncovered, List<String> unused) {}

    @Option(names = "--policy", required = true, paramLabel = "POLICY", description = "The policy file.")
    private Path policy = Path.of("");

    @Option(names = "--openapi", required = true, paramLabel = "FILE", description = "OpenAPI 3, as JSON or YAML.")
    private Path description = Path.of("");

    @Option(
            names = "--base-path",
            paramLabel = "PATH",
            description =
                    "What comes before each path, instead of the base paths of the file's servers; / for nothing.")
    private List<String> basePaths = new ArrayList<>();

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() {
        RouteMap<RouteRequirement> routes = OfflineWiring.FILES.policy(policy).routes();
        List<Coverage.Operation> operations =
                OpenApiFiles.operations(description, basePaths, OfflineWiring.FILES::text);
        Coverage coverage = Coverage.of(routes, operations);
        Report report = new Report(
                operations.size(),
                routes.entries().size(),
                coverage.uncovered().stream().map(Coverage.Operation::written).toList(),
                coverage.unused().stream().map(RoutePattern::toString).toList());
        output.result(report, out -> {
            list(out, "Operations that no route entry covers:", report.uncovered());
            list(out, "Route entries that match no operation:", report.unused());
            out.println("Operations covered: "
                    + (report.operations() - report.uncovered().size()) + " of "
                    + report.operations() + ". Entries in use: "
                    + (report.entries() - report.unused().size())
                    + " of " + report.entries() + ".");
        });
        return coverage.hasDrifted() ? Ambit.FINDING : Ambit.FINE;
    }

    private static void list(PrintWriter out, String heading, List<String> lines) {
        if (!lines.isEmpty()) {
            out.println(heading);
            lines.forEach(line -> out.println("  " + line));
        }
    }
}
