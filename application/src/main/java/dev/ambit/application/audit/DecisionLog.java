package dev.ambit.application.audit;

import dev.ambit.application.state.Author;
import dev.ambit.domain.decision.Decision;

/** The port through which decisions reach the trail. */
public interface DecisionLog {

    /**
     * Takes a decision for writing. It waits if the writer is behind, and then throws {@link Refused}, in which case the
     * decision must not be answered.
     */
    void record(Author caller, int policyVersion, Decision decision);

    /** Throws at once what {@link #record} would throw after its wait, if there is no room for a decision now. */
    default void requireRoom() {}

    /** Waits a moment for what this node has taken to be written, so that a reader finds it. */
    void flush();
}
