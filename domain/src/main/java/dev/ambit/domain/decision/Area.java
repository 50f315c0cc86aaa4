package dev.ambit.domain.decision;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Region;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.Placement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A scope and perhaps its subtree, less the subtrees of the hiders strictly below it. A scope that is not stored has
 * nothing below it.
 */
@Internal
public record Area(Directory directory, String top, boolean subtree, Set<String> hiders) implements Region {

    public static Area below(Directory directory, ScopeId top) {
        return new Area(directory, top.value(), true, Set.of());
    }

    /** Costs the depth of the hierarchy. */
    @Override
    public boolean contains(String scopeId) {
        String at = scopeId;
        while (!at.equals(top)) {
            Scope scope = subtree && !hiders.contains(at) ? directory.scope(at) : null;
            if (scope == null || scope.parent() == null) {
                return false;
            }
            at = scope.parent().value();
        }
        return true;
    }

    @Override
    public List<String> ids() {
        List<ScopeId> found = new ArrayList<>(List.of(new ScopeId(top)));
        List<String> ids = new ArrayList<>(List.of(top));
        for (int i = 0; subtree && i < found.size(); i++) {
            for (ScopeId child : directory.children(found.get(i))) {
                if (!hiders.contains(child.value())) {
                    found.add(child);
                    ids.add(child.value());
                }
            }
        }
        return Collections.unmodifiableList(ids);
    }

    @Override
    public List<Extent> outline() {
        return List.of(new Extent(top, subtree, hidersBelow(top).sorted().toList()));
    }

    public Area unhidden() {
        return new Area(directory, top, subtree, Set.of());
    }

    /** Whether a hider takes anything out of this area at or below the given scope. */
    public boolean isHiddenBelow(String scopeId) {
        return hidersBelow(scopeId).findAny().isPresent();
    }

    /** Most grants are at leaves, which spares a subject with many of them a walk from each to every other. */
    private Stream<String> hidersBelow(String scopeId) {
        if (!subtree
                || hiders.isEmpty()
                || directory.children(new ScopeId(scopeId)).isEmpty()) {
            return Stream.empty();
        }
        Area part = new Area(directory, scopeId, true, Set.of());
        return hiders.stream().filter(hider -> !hider.equals(scopeId) && part.contains(hider));
    }

    /** True where one of the resource's counting scope attributes lies in this area. */
    public Condition holds(Placement placement) {
        List<Term.Attribute> attributes = placement.attributes();
        if (attributes.size() == 1) {
            return new Condition.Within(attributes.get(0), this);
        }
        List<Condition> places = new ArrayList<>();
        Condition earlierAbsent = Condition.Constant.TRUE;
        for (Term.Attribute attribute : attributes) {
            places.add(Condition.all(new Condition.Within(attribute, this), earlierAbsent));
            if (placement.firstOnly()) {
                earlierAbsent = Condition.all(earlierAbsent, Condition.not(new Condition.Has(attribute)));
            }
        }
        return Condition.any(places);
    }

    /** Leaves out the directory and the hiders, which are large and the same for all areas of one plan. */
    @Override
    public int hashCode() {
        return top.hashCode();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Area that
                && top.equals(that.top)
                && subtree == that.subtree
                && hiders.equals(that.hiders)
                && directory.equals(that.directory);
    }

    @Override
    public String toString() {
        return top + (subtree ? "/**" : "");
    }
}
