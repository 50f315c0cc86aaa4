package dev.ambit.application.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.Holders;
import dev.ambit.domain.directory.ScopeId;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One revision of the grants to holders: by id, by the scope of their holders, and by the scope where they give a role.
 * Each list is in the order of the ids, so that all nodes find the same paths.
 */
final class HolderIndex {
    static final HolderIndex EMPTY = new HolderIndex(ShardedMap.empty(), ShardedMap.empty(), ShardedMap.empty(), 0);

    private static final Comparator<Grant> BY_ID = Comparator.comparing(Grant::id);

    private static final Comparator<Holders> AT_ONE_SCOPE = Comparator.comparing((Holders holders) ->
                    holders.role() == null ? "" : holders.role().value())
            .thenComparing(Holders::below);

    private final ShardedMap<UUID, Grant> byId;
    private final ShardedMap<String, Map<Holders, Set<Grant>>> byHolders;
    private final ShardedMap<String, Set<Grant>> byScope;
    private int count;

    private HolderIndex(
            ShardedMap<UUID, Grant> byId,
            ShardedMap<String, Map<Holders, Set<Grant>>> byHolders,
            ShardedMap<String, Set<Grant>> byScope,
            int count) {
        this.byId = byId;
        this.byHolders = byHolders;
        this.byScope = byScope;
        this.count = count;
    }

    int count() {
        return count;
    }

    @Nullable
    Grant get(UUID id) {
        return byId.get(id);
    }

    Stream<Grant> all() {
        return byId.values();
    }

    Map<Holders, Set<Grant>> toHoldersOf(@Nullable ScopeId scope) {
        return requireNonNullElse(byHolders.get(key(scope)), Map.of());
    }

    Set<Grant> givingAt(@Nullable ScopeId scope) {
        return requireNonNullElse(byScope.get(key(scope)), Set.of());
    }

    /** No scope has the empty id. */
    private static String key(@Nullable ScopeId scope) {
        return scope == null ? "" : scope.value();
    }

    /** Makes the next revision in place, copying each collection the first time that it is written. */
    static final class Editor {
        private final ShardedMap.Editor<UUID, Grant> byId;
        private final ShardedMap.Editor<String, Map<Holders, Set<Grant>>> byHolders;
        private final ShardedMap.Editor<String, Set<Grant>> byScope;
        private final Set<Object> copies = Collections.newSetFromMap(new IdentityHashMap<>());
        private final HolderIndex next;

        Editor(HolderIndex base) {
            byId = base.byId.edit();
            byHolders = base.byHolders.edit();
            byScope = base.byScope.edit();
            next = new HolderIndex(byId.map(), byHolders.map(), byScope.map(), base.count);
        }

        HolderIndex index() {
            return next;
        }

        /** Null removes the grant. */
        void put(UUID id, @Nullable Grant grant) {
            Grant before = next.get(id);
            if (before != null) {
                edit(before, grants -> grants.remove(before));
                next.count--;
            }
            if (grant != null) {
                edit(grant, grants -> grants.add(grant));
                next.count++;
            }
            byId.put(id, grant);
        }

        private void edit(Grant grant, Consumer<Set<Grant>> change) {
            ScopeId scope = grant.terms().scope();
            byScope.put(key(scope), changed(next.givingAt(scope), change));

            Holders holders = requireNonNull(grant.terms().holders());
            Map<Holders, Set<Grant>> there = next.toHoldersOf(holders.scope());
            if (!copies.contains(there)) {
                there = new TreeMap<>(AT_ONE_SCOPE);
                there.putAll(next.toHoldersOf(holders.scope()));
                copies.add(there);
            }
            there.compute(holders, (same, grants) -> changed(grants == null ? Set.of() : grants, change));
            byHolders.put(key(holders.scope()), there.isEmpty() ? null : there);
        }

        private @Nullable Set<Grant> changed(Set<Grant> grants, Consumer<Set<Grant>> change) {
            Set<Grant> editable = grants;
            if (!copies.contains(grants)) {
                editable = new TreeSet<>(BY_ID);
                editable.addAll(grants);
                copies.add(editable);
            }
            change.accept(editable);
            return editable.isEmpty() ? null : editable;
        }
    }
}
