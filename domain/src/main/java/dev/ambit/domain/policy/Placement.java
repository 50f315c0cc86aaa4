package dev.ambit.domain.policy;

import dev.ambit.domain.condition.Term;
import java.util.Collection;
import java.util.List;

/**
 * The attributes that say in which scopes a resource lies.
 *
 * @param firstOnly whether only the first attribute that is present counts
 */
public record Placement(List<Term.Attribute> attributes, boolean firstOnly) {
    public static final Placement NOWHERE = new Placement(List.of(), false);

    public Placement {
        attributes = List.copyOf(attributes);
    }

    /** The same placement with only the named attributes counting, as {@code via} asks. */
    public Placement via(Collection<String> names) {
        return new Placement(
                attributes.stream().filter(a -> names.contains(a.name())).toList(), firstOnly);
    }
}
