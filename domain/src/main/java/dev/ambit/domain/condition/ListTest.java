package dev.ambit.domain.condition;

import dev.ambit.domain.api.Internal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The tests of one list of strings against another. */
@Internal
public enum ListTest {
    /** Some element of the first is in the second. */
    OVERLAPS,
    /** Every element of the first is in the second. */
    SUBSET;

    boolean holds(List<?> first, List<?> second) {
        Set<?> among = new HashSet<>(second);
        return this == SUBSET ? among.containsAll(first) : first.stream().anyMatch(among::contains);
    }
}
