package dev.ambit.bootstrap.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.bootstrap.settings.Environment;
import dev.ambit.bootstrap.settings.ImportFlags;
import dev.ambit.bootstrap.settings.NamedFiles;
import dev.ambit.web.http.Reply;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description =
                "Send a directory file (JSON, YAML, CSV or .xlsx) to a running server. All of it is applied, or none.",
        footer = {
            "  ambit import --dry-run grants.csv",
            "  ambit import --feed hr people.xlsx",
            "  ambit import --encoding windows-1250 --ignore-columns 'Hire Date,Desk' people.csv",
            "  AMBIT_TOKEN=... ambit import --url https://ambit.example.org directory.yaml"
        })
final class ImportCommand implements Callable<Integer> {
    private static final List<String> KINDS = List.of("scopes", "subjects", "roles", "grants", "resources");

    @Parameters(paramLabel = "FILE", description = "The directory file.")
    private Path file = Path.of("");

    @Option(names = "--dry-run", description = "Show the effect and change nothing.")
    private boolean dryRun;

    @Option(
            names = "--feed",
            paramLabel = "NAME",
            description = "The file is all that this source has: withdraw what it no longer lists.")
    private @Nullable String feed;

    @Option(names = "--confirm", description = "Let a feed withdraw more than ten entries and a fifth of what it had.")
    private boolean confirm;

    @Option(names = "--reason", description = "Why, for entries that give no reason of their own.")
    private String reason = "";

    @Mixin
    private ImportFlags flags = new ImportFlags();

    @Mixin
    private final RemoteServer server;

    @Mixin
    private Output output = new Output();

    ImportCommand(Environment environment) {
        server = new RemoteServer(environment);
    }

    @Override
    public Integer call() throws InterruptedException {
        byte[] content = NamedFiles.read(file);
        String query = "?dry_run=" + dryRun + "&name=" + Reply.segment(String.valueOf(file.getFileName())) + "&reason="
                + Reply.segment(reason)
                + (feed == null ? "" : "&feed=" + Reply.segment(feed) + "&confirm=" + confirm)
                + (flags.encoding == null ? "" : "&encoding=" + Reply.segment(flags.encoding))
                + flags.ignoredColumns.stream()
                        .map(names -> "&ignore_columns=" + Reply.segment(names))
                        .collect(Collectors.joining());
        RemoteServer.Answer answer = server.send(
                "POST",
                "/v1/import" + query,
                "application/octet-stream",
                content,
                waited -> output.aside()
                        .printf("Importing %s (%,d kB): %d s%n", file, content.length / 1000, waited.toSeconds()));
        if (!answer.isFine()) {
            output.result(answer.body(), out -> {
                listWithdrawn(answer.body(), true, output.aside());
                output.aside().println(answer.detail() + "\nNothing was imported.");
            });
            return Ambit.FINDING;
        }
        output.result(answer.body(), out -> describe(answer.body(), out));
        return Ambit.FINE;
    }

    private void describe(JsonNode report, PrintWriter out) {
        report.path("warnings").forEach(warning -> output.aside().println("warning: " + warning.asText()));
        if (dryRun) {
            report.path("samples").forEach(sample -> out.println("would " + sample.asText()));
        }
        listWithdrawn(report, dryRun, out);
        out.printf("%-10s %9s %9s %9s %9s%n", "", "created", "updated", "unchanged", "removed");
        for (String kind : KINDS) {
            JsonNode counts = report.path(kind);
            out.printf(
                    "%-10s %9s %9s %9s %9s%n",
                    kind,
                    counts.path("created"),
                    counts.path("updated"),
                    counts.path("unchanged"),
                    counts.path("removed"));
        }
        out.println(dryRun ? "This was a dry run; nothing was changed." : "Imported " + file + ".");
    }

    private static void listWithdrawn(JsonNode answer, boolean would, PrintWriter out) {
        for (JsonNode entry : answer.path("withdrawn")) {
            String effect = entry.path("effect").asText();
            String verb = effect.equals("report")
                    ? "no longer listed, and left as it is:"
                    : would ? "would " + effect : effect + "d";
            out.println(verb + " " + entry.path("description").asText());
        }
    }
}
