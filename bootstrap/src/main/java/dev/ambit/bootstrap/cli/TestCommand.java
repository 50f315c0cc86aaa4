package dev.ambit.bootstrap.cli;

import static java.util.Objects.requireNonNullElse;

import dev.ambit.application.offline.TestRun;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.files.testfile.JUnitXml;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "test",
        description = "Run a policy's own test files, with no database.",
        footer = {
            "  ambit test policy.yaml tests",
            "  ambit test --junit report.xml --require-coverage policy.yaml tests"
        })
final class TestCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "POLICY", description = "The policy file.")
    private Path policy = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "TESTS",
            description = "Test files, or folders whose .yaml and .yml files are all tests.")
    private List<Path> tests = new ArrayList<>();

    @Option(names = "--junit", paramLabel = "FILE", description = "Also write the result as JUnit XML.")
    private @Nullable Path junit;

    @Option(names = "--require-coverage", description = "Exit 1 if an allowance or a rule decided no check.")
    private boolean requireCoverage;

    @Mixin
    private Output output = new Output();

    @Override
    public Integer call() {
        TestRun run = OfflineWiring.TESTS.run(
                policy,
                tests.stream()
                        .flatMap(path -> filesIn(path).stream())
                        .distinct()
                        .toList());
        output.result(run, out -> describe(run, out));
        if (junit != null) {
            try {
                Files.createDirectories(
                        requireNonNullElse(junit.toAbsolutePath().getParent(), junit));
                Files.writeString(junit, JUnitXml.of(run));
            } catch (IOException e) {
                throw new InvalidInput("--junit", junit + " cannot be written: " + e.getMessage());
            }
        }
        return run.passed() && (!requireCoverage || run.undecided().isEmpty()) ? Ambit.FINE : Ambit.FINDING;
    }

    private static List<Path> filesIn(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> all = Files.walk(path, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> files = all.filter(
                            file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.ya?ml")
                                    && !Files.isDirectory(file))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new InvalidInput(path.toString(), "has no .yaml or .yml file");
            }
            return files;
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInput(path.toString(), "cannot be read: " + e.getMessage());
        }
    }

    private void describe(TestRun run, PrintWriter out) {
        for (TestRun.FileResult file : run.files()) {
            file.warnings().forEach(warning -> output.aside().println("warning: " + Output.printable(warning)));
            file.mistakes().forEach(out::println);
            for (TestRun.TestResult test : file.tests()) {
                for (TestRun.Failure failure : test.failures()) {
                    out.println("FAILED " + file.file() + ":" + failure.line() + ": " + test.name());
                    out.println("  " + Output.printable(failure.message()));
                    failure.explanation().forEach(line -> out.println("    " + Output.printable(line)));
                }
            }
        }
        List<TestRun.TestResult> all =
                run.files().stream().flatMap(file -> file.tests().stream()).toList();
        long failed = all.stream().filter(test -> !test.failures().isEmpty()).count();
        long unread =
                run.files().stream().filter(file -> !file.mistakes().isEmpty()).count();
        if (unread == 0) {
            out.println("Allowances and rules that decided a check: "
                    + (run.decidable() - run.undecided().size()) + " of " + run.decidable());
            run.undecided().forEach(line -> out.println("  undecided: " + line));
        }
        out.println("Tests: " + (all.size() - failed) + " passed, " + failed + " failed. Checks: "
                + all.stream().mapToLong(TestRun.TestResult::checks).sum() + "."
                + (unread == 0 ? "" : " Files with mistakes: " + unread + "."));
    }
}
