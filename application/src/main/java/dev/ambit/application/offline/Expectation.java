package dev.ambit.application.offline;

import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.decision.Undecided;
import java.util.Optional;
import java.util.stream.Stream;

/** One thing that a test file asks, and the answer it expects. Each kind knows how to ask, and how to say what differs. */
@Internal
public sealed interface Expectation permits ExpectedDecision, ExpectedList {
    /** Empty if the answer is as expected; what decided it is then noted in {@code undecided}. */
    Optional<TestRun.Failure> verify(Snapshot snapshot, Undecided undecided);

    /** A warning for each scope that it names and the directory lacks. */
    Stream<String> unknownScopes(Snapshot snapshot);
}
