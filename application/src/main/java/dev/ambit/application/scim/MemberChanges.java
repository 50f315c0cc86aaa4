package dev.ambit.application.scim;

import dev.ambit.application.scim.ScimResource.Link;
import dev.ambit.domain.api.Internal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The net effect of a request on a group's members, so that one who is removed and added again keeps their grant. */
@Internal
public final class MemberChanges {
    private final Map<String, Link> added = new LinkedHashMap<>();
    private final Set<String> removed = new LinkedHashSet<>();
    private final List<Predicate<Link>> removedIf = new ArrayList<>();

    public void add(Link member) {
        removed.remove(member.id());
        added.put(member.id(), member);
    }

    public void remove(String id) {
        added.remove(id);
        removed.add(id);
    }

    /** Only this has every member read. */
    public void removeIf(Predicate<Link> which) {
        added.values().removeIf(which);
        removedIf.add(which);
    }

    Collection<Link> added() {
        return added.values();
    }

    Set<String> removed() {
        return removed;
    }

    boolean readsEveryMember() {
        return !removedIf.isEmpty();
    }

    boolean sweepsAway(Link member) {
        return removedIf.stream().anyMatch(which -> which.test(member));
    }
}
