package dev.ambit.application.offline;

import dev.ambit.application.input.BadFile;
import dev.ambit.application.input.Mistake;
import dev.ambit.application.offline.TestRun.FileResult;
import dev.ambit.application.offline.TestRun.TestResult;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.decision.Undecided;
import dev.ambit.domain.policy.Policy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Runs a policy's own tests. */
@Internal
public final class PolicyTests {
    private final FileLoader loader;
    private final TestFileReader reader;

    public PolicyTests(FileLoader loader, TestFileReader reader) {
        this.loader = loader;
        this.reader = reader;
    }

    /** A policy that does not load is reported like a test file, so that no earlier report is left to pass for this one. */
    public TestRun run(Path policy, List<Path> files) {
        try {
            return run(loader.policy(policy), files);
        } catch (BadFile e) {
            return new TestRun(false, List.of(unread(policy, e)), 0, List.of());
        }
    }

    public TestRun run(Policy policy, List<Path> files) {
        Undecided undecided = new Undecided(policy);
        List<FileResult> results =
                files.stream().map(file -> run(policy, file, undecided)).toList();
        boolean passed = results.stream()
                .allMatch(file -> file.mistakes().isEmpty()
                        && file.tests().stream()
                                .allMatch(test -> test.failures().isEmpty()));
        return new TestRun(passed, results, undecided.total(), undecided.list());
    }

    private FileResult run(Policy policy, Path path, Undecided undecided) {
        try {
            TestFile file = reader.read(path, policy);
            return new FileResult(
                    path.toString(),
                    List.of(),
                    warnings(file),
                    file.tests().stream()
                            .map(test -> run(test, file.state().snapshot(), undecided))
                            .toList());
        } catch (BadFile e) {
            return unread(path, e);
        }
    }

    private static TestResult run(TestFile.Test test, Snapshot snapshot, Undecided undecided) {
        List<TestRun.Failure> failures = new ArrayList<>();
        for (Expectation expectation : test.expectations()) {
            expectation.verify(snapshot, undecided).ifPresent(failures::add);
        }
        return new TestResult(test.name(), test.line(), test.expectations().size(), failures);
    }

    private static FileResult unread(Path file, BadFile bad) {
        return new FileResult(
                file.toString(), bad.mistakes().stream().map(Mistake::toString).toList(), List.of(), List.of());
    }

    /** A row may lie in a scope that is not stored, but beside stored scopes that is more often a typo. */
    private static List<String> warnings(TestFile file) {
        Snapshot snapshot = file.state().snapshot();
        Set<String> warnings = new LinkedHashSet<>(file.state().warnings());
        if (snapshot.scopes().findAny().isPresent()) {
            file.tests().stream()
                    .flatMap(test -> test.expectations().stream())
                    .flatMap(expectation -> expectation.unknownScopes(snapshot))
                    .forEach(warnings::add);
        }
        return List.copyOf(warnings);
    }
}
