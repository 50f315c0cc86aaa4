package dev.ambit.domain.condition;

import dev.ambit.domain.api.Internal;
import java.util.List;

/**
 * A part of a condition that reads no resource, and so never has to become SQL. Whoever compiles the policy evaluates
 * it. Two that are equal give the same value for the same inputs.
 */
@Internal
public interface Formula {
    /** The part as a policy would write it. */
    String words();

    AttributeType type();

    /** The attributes, and {@code now}, that it reads. */
    List<Term> inputs();

    /** Whether it asks {@code has()} of an input, and so can have a value where that input has none. */
    boolean tests(Term input);

    /**
     * A literal of its type, or unknown if it fails. It has a bounded cost and does no I/O.
     *
     * @param values for each input a literal or, if the formula {@link #tests} it, unknown
     */
    Term evaluate(List<Term> values);
}
