package dev.ambit.bootstrap.offline;

import dev.ambit.bootstrap.cli.OfflineWiring;
import dev.ambit.domain.policy.Policy;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * Forwards to the class that took its place.
 *
 * @deprecated moved to {@link dev.ambit.application.offline.PolicyTests}
 */
@Deprecated
public record TestRun(boolean passed, List<FileResult> files, int decidable, List<String> undecided) {
    public record FileResult(String file, List<String> mistakes, List<String> warnings, List<TestResult> tests) {}

    public record TestResult(String name, int line, int checks, List<Failure> failures) {}

    public record Failure(int line, String message, List<String> explanation) {}

    public static TestRun of(Policy policy, List<Path> files) {
        var run = OfflineWiring.TESTS.run(policy, files);
        List<FileResult> results = map(
                run.files(),
                file -> new FileResult(
                        file.file(), file.mistakes(), file.warnings(), map(file.tests(), TestRun::from)));
        return new TestRun(run.passed(), results, run.decidable(), run.undecided());
    }

    dev.ambit.application.offline.TestRun moved() {
        var results = map(
                files,
                file -> new dev.ambit.application.offline.TestRun.FileResult(
                        file.file(), file.mistakes(), file.warnings(), map(file.tests(), TestRun::moved)));
        return new dev.ambit.application.offline.TestRun(passed, results, decidable, undecided);
    }

    private static dev.ambit.application.offline.TestRun.TestResult moved(TestResult test) {
        var failures = map(
                test.failures(),
                failure -> new dev.ambit.application.offline.TestRun.Failure(
                        failure.line(), failure.message(), failure.explanation()));
        return new dev.ambit.application.offline.TestRun.TestResult(test.name(), test.line(), test.checks(), failures);
    }

    private static TestResult from(dev.ambit.application.offline.TestRun.TestResult test) {
        var failures =
                map(test.failures(), failure -> new Failure(failure.line(), failure.message(), failure.explanation()));
        return new TestResult(test.name(), test.line(), test.checks(), failures);
    }

    private static <A, B> List<B> map(List<A> items, Function<A, B> convert) {
        return items.stream().map(convert).toList();
    }
}
