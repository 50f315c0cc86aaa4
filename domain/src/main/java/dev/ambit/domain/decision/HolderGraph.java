package dev.ambit.domain.decision;

import static java.util.Objects.requireNonNull;

import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.Holders;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.RoleName;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which holders may be among which others from now on, whoever the subjects are. It errs towards more, so it can narrow
 * a search or bound a size, and never decides. For one thread.
 */
final class HolderGraph {
    /** How far the grants to some holders lead. */
    record Extent(int levels, long grants) {}

    private static final class Node {
        final Collection<Grant> grants;

        @Nullable
        List<Node> next;

        int visit;

        Node(Collection<Grant> grants) {
            this.grants = grants;
        }
    }

    private final GrantResolver resolver;
    private final Directory directory;
    private final Map<Holders, Node> nodes = new HashMap<>();
    private int visits;

    HolderGraph(GrantResolver resolver) {
        this.resolver = resolver;
        this.directory = resolver.directory();
    }

    /** These holders, and all those who may be among them. */
    Set<Holders> upstream(Collection<Holders> holders) {
        Set<Holders> found = new LinkedHashSet<>(holders);
        Deque<Holders> waiting = new ArrayDeque<>(found);
        for (Holders at = waiting.poll(); at != null; at = waiting.poll()) {
            RoleName role = at.role();
            if (role == null) {
                continue;
            }
            (at.scope() == null
                            ? Stream.of(directory.grantsToHoldersGivingAt(null))
                            : scopesOf(at).stream().map(directory::grantsToHoldersGivingAt))
                    .flatMap(Collection::stream)
                    .filter(grant -> isLive(grant) && resolver.mayCountAs(resolved(grant), role))
                    .map(grant -> requireNonNull(grant.terms().holders()))
                    .filter(found::add)
                    .forEach(waiting::add);
        }
        return found;
    }

    /** The scopes at which a grant can make one of these holders; none for global ones. */
    List<ScopeId> scopesOf(Holders holders) {
        ScopeId scope = holders.scope();
        return scope == null ? List.of() : holders.below() ? directory.subtree(scope) : List.of(scope);
    }

    /** Those of the holders with a grant to them that these grants may put someone among. */
    Set<Holders> madeBy(Collection<Grant> grants) {
        Set<Holders> made = new HashSet<>();
        for (Grant grant : grants) {
            directory.forHoldersReachedFrom(grant.terms().scope(), (holders, theirs) -> {
                RoleName role = holders.role();
                if (role != null
                        && !made.contains(holders)
                        && isLive(grant)
                        && resolver.mayCountAs(resolved(grant), role)) {
                    made.add(holders);
                }
            });
        }
        return made;
    }

    Extent extentOf(Collection<Holders> holders) {
        int visit = ++visits;
        List<Node> level = holders.stream().map(this::node).toList();
        level.forEach(node -> node.visit = visit);
        int levels = 0;
        long grants = 0;
        for (; !level.isEmpty(); levels++) {
            List<Node> deeper = new ArrayList<>();
            for (Node node : level) {
                grants += node.grants.size();
                for (Node next : nextOf(node)) {
                    if (next.visit != visit) {
                        next.visit = visit;
                        deeper.add(next);
                    }
                }
            }
            level = deeper;
        }
        return new Extent(levels, grants);
    }

    private List<Node> nextOf(Node node) {
        if (node.next == null) {
            node.next = madeBy(node.grants).stream().map(this::node).toList();
        }
        return node.next;
    }

    private Node node(Holders holders) {
        return nodes.computeIfAbsent(holders, first -> {
            Collection<Grant> grants =
                    directory.grantsToHoldersOf(holders.scope()).get(holders);
            return new Node(
                    grants == null
                            ? List.of()
                            : grants.stream().filter(this::isLive).toList());
        });
    }

    private ResolvedGrant resolved(Grant grant) {
        return resolver.of(grant.id(), grant.terms(), grant.source());
    }

    private boolean isLive(Grant grant) {
        return !grant.terms().validity().isOver(resolver.now());
    }
}
