package dev.ambit.application.directory;

import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Orders scopes so that each comes after all that will be above it, whatever order they were given in. */
public final class ParentsFirst {
    /** The depth of a scope that is on a cycle or below one. */
    private static final int CYCLIC = Integer.MAX_VALUE;

    private final Directory stored;
    private final Map<ScopeId, Scope> given = new HashMap<>();
    private final Map<ScopeId, Integer> depths = new HashMap<>();

    public ParentsFirst(Directory stored, Stream<Scope> scopes) {
        this.stored = stored;
        scopes.forEach(scope -> given.put(scope.id(), scope));
        given.keySet().forEach(this::measure);
    }

    public Comparator<Scope> order() {
        return Comparator.comparingInt(scope -> depths.getOrDefault(scope.id(), 0));
    }

    public boolean isCyclic(Scope scope) {
        return depths.getOrDefault(scope.id(), 0) == CYCLIC;
    }

    private void measure(ScopeId start) {
        Deque<ScopeId> path = new ArrayDeque<>();
        ScopeId at = start;
        // Marking the path as cyclic while it is walked makes meeting it again give the right answer.
        while (at != null && depths.putIfAbsent(at, CYCLIC) == null) {
            path.push(at);
            Scope scope = given.containsKey(at) ? given.get(at) : stored.scope(at.value());
            at = scope == null ? null : scope.parent();
        }
        int depth = at == null ? 0 : depths.getOrDefault(at, 0);
        while (depth != CYCLIC && !path.isEmpty()) {
            depths.put(path.pop(), ++depth);
        }
    }
}
