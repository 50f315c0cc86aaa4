package dev.ambit.files.policy;

import dev.ambit.domain.condition.Term;
import java.util.Optional;

/** Where a condition stands, which decides what it may read. */
enum ConditionUse {
    ALLOWANCE,
    RULE,
    SUBSTITUTION;

    Optional<String> objectionTo(Term.Source source) {
        if (this == RULE && source == Term.Source.SCOPE) {
            return Optional.of("a rule cannot read scope.*: that is the scope of a grant, and a rule has no grant");
        }
        if (this == RULE && source == Term.Source.GRANT) {
            return Optional.of("a rule cannot read grant.*: a rule has no grant; put the condition into a role");
        }
        if (this == SUBSTITUTION && source != Term.Source.SCOPE) {
            return Optional.of("a substitution reads only scope.* and now, not " + source.variable() + ".*");
        }
        return Optional.empty();
    }
}
