package dev.ambit.bootstrap.offline;

import dev.ambit.application.input.BadFile;
import dev.ambit.application.input.Mistake;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.decision.Undecided;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Policy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The result of a policy's own tests.
 *
 * @param undecided the allowances and rules that decided no check, of {@code decidable} in all
 */
public record TestRun(boolean passed, List<FileResult> files, int decidable, List<String> undecided) {

    /** A file with a mistake runs none of its tests. */
    public record FileResult(String file, List<String> mistakes, List<String> warnings, List<TestResult> tests) {}

    public record TestResult(String name, int line, int checks, List<Failure> failures) {}

    public record Failure(int line, String message, List<String> explanation) {}

    public static TestRun of(Policy policy, List<Path> files) {
        Undecided undecided = new Undecided(policy);
        List<FileResult> results =
                files.stream().map(file -> run(policy, file, undecided)).toList();
        boolean passed = results.stream()
                .allMatch(file -> file.mistakes().isEmpty()
                        && file.tests().stream()
                                .allMatch(test -> test.failures().isEmpty()));
        return new TestRun(passed, results, undecided.total(), undecided.list());
    }

    private static FileResult run(Policy policy, Path path, Undecided undecided) {
        try {
            TestFile file = TestFile.read(path, policy);
            return new FileResult(
                    path.toString(),
                    List.of(),
                    warnings(file),
                    file.tests().stream()
                            .map(test -> run(test, file.state().snapshot(), undecided))
                            .toList());
        } catch (BadFile e) {
            return new FileResult(
                    path.toString(),
                    e.mistakes().stream().map(Mistake::toString).toList(),
                    List.of(),
                    List.of());
        }
    }

    private static TestResult run(TestFile.Test test, Snapshot snapshot, Undecided undecided) {
        List<Failure> failures = new ArrayList<>();
        for (Expectation expectation : test.expectations()) {
            Decision decision = expectation.decide(snapshot);
            if (expectation.isMetBy(decision)) {
                undecided.note(decision);
            } else {
                List<String> lines = expectation.complaint(decision);
                failures.add(new Failure(expectation.line(), lines.get(0), lines.subList(1, lines.size())));
            }
        }
        return new TestResult(test.name(), test.line(), test.expectations().size(), failures);
    }

    /** A row may lie in a scope that is not stored, but beside stored scopes that is more often a typo. */
    private static List<String> warnings(TestFile file) {
        Snapshot snapshot = file.state().snapshot();
        Set<String> warnings = new LinkedHashSet<>(file.state().warnings());
        if (snapshot.scopes().findAny().isPresent()) {
            file.tests().stream()
                    .flatMap(test -> test.expectations().stream())
                    .map(Expectation::resource)
                    .distinct()
                    .forEach(target -> target.type().placement().attributes().stream()
                            .map(attribute -> target.resource().given().get(attribute.name()))
                            .flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
                            .map(String::valueOf)
                            .filter(id -> snapshot.scope(id) == null)
                            .forEach(id -> warnings.add(target.label() + " lies in " + Text.quote(id)
                                    + ", which is no scope of the directory")));
        }
        return List.copyOf(warnings);
    }
}
