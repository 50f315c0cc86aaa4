package dev.ambit.application.state;

import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.RoleDefinition;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Applies what the store reads to a snapshot, compiling the policy and the custom roles on the way. */
final class CatchUp implements StateStore.Sink {
    private final Snapshot base;
    private final PolicyCompiler compiler;
    private final Map<CustomRole.Key, RoleDefinition> uncompiled = new HashMap<>();
    private SnapshotEditor next;
    private Set<Topic> topics = Set.of();
    private boolean lost;

    CatchUp(Snapshot base, PolicyCompiler compiler) {
        this.base = base;
        this.compiler = compiler;
        this.next = new SnapshotEditor(base);
    }

    @Override
    public void begin(Set<Topic> touched) {
        topics = touched;
        if (touched.contains(Topic.EVERYTHING)) {
            next = new SnapshotEditor(Snapshot.EMPTY);
        }
    }

    @Override
    public void policy(int version, String text) {
        Policy policy = text.equals(base.published().text()) ? base.policy() : compiler.compile("stored policy", text);
        next.setPolicy(new PublishedPolicy(version, text, policy));
        next.customRoles().forEach(role -> uncompiled.putIfAbsent(role.key(), role.definition()));
    }

    @Override
    public void scope(ScopeId id, @Nullable Scope scope) {
        next.setScope(id, scope);
    }

    @Override
    public void account(SubjectId id, @Nullable Account account) {
        // Keeping the copy already in memory lets a node load everything again without needing twice the heap.
        Account known = base.account(id);
        next.setAccount(id, account != null && account.equals(known) ? known : account);
    }

    @Override
    public void grantToHolders(UUID id, @Nullable Grant grant) {
        next.setGrantToHolders(id, grant);
    }

    @Override
    public void role(CustomRole.Key key, @Nullable RoleDefinition definition) {
        next.setRole(key, null);
        uncompiled.compute(key, (same, before) -> definition);
    }

    @Override
    public void tokens(SubjectId owner, List<Token> tokens) {
        next.setTokens(owner, tokens);
    }

    @Override
    public void lost(Revision known) {
        lost = true;
    }

    boolean hasLostRevisions() {
        return lost;
    }

    Set<Topic> topics() {
        return topics;
    }

    Snapshot finish(Revision revision) {
        uncompiled.forEach((key, definition) -> next.setRole(
                key, new CustomRole(key.scope(), definition, compiler.compile(key.name(), definition, next.policy()))));
        return next.finish(revision);
    }
}
