package dev.ambit.application.offline;

import dev.ambit.domain.api.Internal;
import java.util.List;

/** A test file in which every name is known to the policy or the directory. */
@Internal
public record TestFile(FileState state, List<Test> tests) {
    /** One entry of {@code tests}. */
    public record Test(String name, int line, List<Expectation> expectations) {}
}
