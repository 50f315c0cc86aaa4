package dev.ambit.bootstrap.cli;

import static java.util.Objects.requireNonNullElse;

import dev.ambit.application.input.PageRequest;
import dev.ambit.application.input.Refused;
import dev.ambit.application.policy.DryRuns;
import dev.ambit.application.policy.Impact;
import dev.ambit.bootstrap.settings.Environment;
import dev.ambit.bootstrap.settings.NamedFiles;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Timestamps;
import dev.ambit.web.json.Json;
import dev.ambit.web.policy.DiffDto;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = "Show who gains and loses which permission, where. Exits 1 on a difference.",
        customSynopsis = {
            "ambit diff [OPTIONS] OLD NEW",
            "       ambit diff [OPTIONS] NEW      (against a running server)"
        },
        footer = {
            "  ambit diff old.yaml new.yaml",
            "  ambit diff old.yaml new.yaml --directory directory.yaml",
            "  AMBIT_TOKEN=... ambit diff new.yaml --url https://ambit.example.org"
        })
final class DiffCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..2",
            paramLabel = "POLICY",
            description = "The old and the new policy file, or only the new one.")
    private List<Path> policies = new ArrayList<>();

    @Option(
            names = "--directory",
            paramLabel = "FILE",
            description = "A directory file, to see which people are affected. May be repeated.")
    private List<Path> directories = new ArrayList<>();

    @Option(
            names = "--then-import",
            paramLabel = "FILE",
            description = "A directory file that is part of the change: it counts only under NEW. May be repeated.")
    private List<Path> imports = new ArrayList<>();

    @Option(
            names = "--at",
            paramLabel = "INSTANT",
            description = "With --directory, compare people at this RFC 3339 instant (default: now).")
    private @Nullable String at;

    @Option(
            names = "--replay",
            paramLabel = "N",
            description = "Against a server, how many of the latest decisions to replay (default: "
                    + DryRuns.DEFAULT_REPLAY + ").")
    private @Nullable Integer replay;

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "How many items each list may have (default: ${DEFAULT-VALUE}).")
    private int limit = PageRequest.DEFAULT_LIMIT;

    @Mixin
    private final RemoteServer server;

    @Mixin
    private Output output = new Output();

    DiffCommand(Environment environment) {
        server = new RemoteServer(environment);
    }

    @Override
    public Integer call() throws InterruptedException {
        DryRuns.Size size = new DryRuns.Size(limit, requireNonNullElse(replay, DryRuns.DEFAULT_REPLAY));
        boolean remote = policies.size() == 1 || server.isNamed();
        if (remote && !directories.isEmpty()) {
            throw new InvalidInput("--directory", "goes with two policy files and no server");
        }
        if (directories.isEmpty() && (!imports.isEmpty() || at != null)) {
            throw new InvalidInput(at != null ? "--at" : "--then-import", "needs --directory");
        }
        if (!remote && replay != null) {
            throw new InvalidInput("--replay", "needs a server: name one with --url");
        }
        DiffDto report = remote ? ofServer(size) : DiffDto.of(ofFiles(), limit);
        output.result(report, out -> new DiffText(out).write(report));
        return report.different() ? Ambit.FINDING : Ambit.FINE;
    }

    private Impact ofFiles() {
        Instant now = at == null ? Instant.now() : Timestamps.parse("--at", at);
        return OfflineWiring.DIFFS.compare(policies.get(0), policies.get(1), directories, imports, now, limit);
    }

    /** A server compares with the policy in force, so an OLD that means something else would mislead. */
    private DiffDto ofServer(DryRuns.Size size) throws InterruptedException {
        Path old = policies.get(0);
        if (policies.size() == 2 && dryRun(old, new DryRuns.Size(1, 0)).different()) {
            throw new InvalidInput(
                    old.toString(), "is not the policy in force on the server; leave it out to compare with that one");
        }
        return dryRun(policies.get(policies.size() - 1), size);
    }

    private DiffDto dryRun(Path file, DryRuns.Size size) throws InterruptedException {
        RemoteServer.Answer answer = server.send(
                "PUT",
                "/v1/policy?dry_run=true&limit=" + size.limit() + "&replay=" + size.replay(),
                "application/yaml",
                NamedFiles.read(file),
                waited -> output.aside().printf("Comparing %s: %d s%n", file, waited.toSeconds()));
        if (!answer.isFine()) {
            throw Refused.unprocessable("The server would not publish " + file + ":\n" + answer.detail());
        }
        return Json.read(answer.body().path("diff"), DiffDto.class);
    }
}
