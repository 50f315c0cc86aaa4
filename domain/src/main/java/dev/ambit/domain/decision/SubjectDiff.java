package dev.ambit.domain.decision;

import dev.ambit.domain.decision.diff.SubjectComparison;
import dev.ambit.domain.directory.SubjectId;
import java.util.Optional;

/** Says what a stored subject gains and loses, from the same plans that decide their checks. For one thread. */
public final class SubjectDiff {

    private final SubjectComparison comparison;

    SubjectDiff(SubjectComparison comparison) {
        this.comparison = comparison;
    }

    /** Empty if nothing changes for the subject. */
    public Optional<Difference> of(SubjectId id) {
        return comparison.of(id);
    }
}
