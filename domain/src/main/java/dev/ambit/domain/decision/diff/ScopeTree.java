package dev.ambit.domain.decision.diff;

import dev.ambit.domain.condition.Region;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.ScopeId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Works out which scopes an extent holds on one side of a comparison. */
final class ScopeTree {
    private static final int MOST_REMEMBERED = 256;

    private final Function<String, List<String>> children;
    private final Map<Region.Extent, Set<String>> remembered = new HashMap<>();

    ScopeTree(Function<String, List<String>> children) {
        this.children = children;
    }

    static ScopeTree of(Directory directory) {
        return new ScopeTree(id ->
                directory.children(new ScopeId(id)).stream().map(ScopeId::value).toList());
    }

    /** Parents first. */
    Set<String> ids(Region.Extent extent) {
        if (!extent.subtree()) {
            return Set.of(extent.top());
        }
        if (remembered.size() > MOST_REMEMBERED) {
            remembered.clear();
        }
        return remembered.computeIfAbsent(extent, e -> {
            List<String> found = new ArrayList<>(List.of(e.top()));
            for (int i = 0; i < found.size(); i++) {
                children.apply(found.get(i)).stream()
                        .filter(id -> !e.hidden().contains(id))
                        .forEach(found::add);
            }
            return new LinkedHashSet<>(found);
        });
    }

    /** The ids, which come parents first, as few extents. */
    List<Region.Extent> outline(Set<String> ids) {
        List<Region.Extent> outline = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (String top : ids) {
            if (seen.add(top)) {
                List<String> inside = new ArrayList<>(List.of(top));
                List<String> hidden = new ArrayList<>();
                for (int i = 0; i < inside.size(); i++) {
                    children.apply(inside.get(i)).forEach(id -> (ids.contains(id) ? inside : hidden).add(id));
                }
                seen.addAll(inside);
                boolean subtree = inside.size() > 1;
                outline.add(new Region.Extent(
                        top, subtree, subtree ? hidden.stream().sorted().toList() : List.of()));
            }
        }
        return outline;
    }
}
