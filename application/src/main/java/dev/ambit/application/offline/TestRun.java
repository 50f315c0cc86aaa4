package dev.ambit.application.offline;

import dev.ambit.domain.api.Internal;
import java.util.List;

/**
 * The result of a policy's own tests.
 *
 * @param undecided the allowances and rules that decided no check, of {@code decidable} in all
 */
@Internal
public record TestRun(boolean passed, List<FileResult> files, int decidable, List<String> undecided) {

    /** A file with a mistake runs none of its tests. */
    public record FileResult(String file, List<String> mistakes, List<String> warnings, List<TestResult> tests) {}

    /** A test passes if it has no failures. */
    public record TestResult(String name, int line, int checks, List<Failure> failures) {}

    /** An expectation that was not met. */
    public record Failure(int line, String message, List<String> explanation) {}
}
