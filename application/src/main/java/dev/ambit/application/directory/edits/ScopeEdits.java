package dev.ambit.application.directory.edits;

import dev.ambit.application.access.Authority;
import dev.ambit.application.directory.GrantRepository;
import dev.ambit.application.directory.References;
import dev.ambit.application.input.Refused;
import dev.ambit.application.state.Draft;
import dev.ambit.application.state.Token;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.AdminResources;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.Admission;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.Role;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates, changes, moves and deletes scopes in a draft. Call {@link #settle()} after the last put. */
@Internal
public final class ScopeEdits {
    private static final String MOVED_AWAY = "The scope was moved to another root";
    private static final String MOVED_OUT = "Its scope was moved out of that of the token that made it";
    private static final String DELETED = "The scope was deleted";

    private final Draft draft;
    private final Authority authority;
    private final GrantRepository grants;
    private final List<ScopeId> moved = new ArrayList<>();
    private final Set<ScopeId> retyped = new HashSet<>();

    public ScopeEdits(Draft draft, Authority authority, GrantRepository grants) {
        this.draft = draft;
        this.authority = authority;
        this.grants = grants;
    }

    /** Stores a scope whose id its author chose. Its parent must be in the draft already. */
    public Scope put(Scope asked, String reason) {
        Scope before = draft.scope(asked.id().value());
        authority.require(BuiltIns.EDIT_SCOPES, AdminResources.of(before == null ? asked : before));
        if (before == null) {
            requireGlobal(asked);
            return store(asked, reason);
        }
        Scope scope = new Scope(
                asked.id(),
                asked.type(),
                asked.name(),
                asked.parent(),
                asked.attributes(),
                before.source(),
                asked.admission());
        if (scope.equals(before)) {
            return before;
        }
        if (!scope.attributes().equals(before.attributes())
                || !scope.type().equals(before.type())
                || !claimsSameNames(scope.admission(), before.admission())) {
            requireGlobal(scope);
        }
        if (!scope.admission().aliases().containsAll(before.admission().aliases())) {
            forgetSignInsAt(scope.id());
        }
        if (!scope.type().equals(before.type())) {
            retyped.add(scope.id());
        }
        if (!Objects.equals(scope.parent(), before.parent())) {
            checkMove(before, scope.parent());
            moved.add(scope.id());
        }
        return store(scope, reason);
    }

    /** A remembered membership does not say by which alias it came. Those that are still due return with a sign-in. */
    private void forgetSignInsAt(ScopeId id) {
        grants.holdersAt(Set.of(id))
                .forEach(holder -> draft.revokeGrants(
                        holder,
                        grant -> grant.source().equals(Source.CLAIMS)
                                && id.equals(grant.terms().scope()),
                        "The scope lost an alias"));
    }

    /** Aliases and the ids of subjects are shared by all tenants. */
    private static boolean claimsSameNames(Admission one, Admission other) {
        return one.aliases().equals(other.aliases()) && one.subjectIds().equals(other.subjectIds());
    }

    /** For a refusal that would show how the scope and its parent are related, which only their editor may learn. */
    public void requireReach(Scope asked) {
        requireAt(asked.id(), asked);
        requireAt(asked.parent(), asked);
    }

    /** Stores a scope whose id Ambit made, which no row or claim can name yet. */
    public Scope add(Scope scope, String reason) {
        requireAt(scope.parent(), scope);
        if (!scope.attributes().isEmpty() || !claimsSameNames(scope.admission(), Admission.NONE)) {
            requireGlobal(scope);
        }
        return store(scope, reason);
    }

    /** Its grants, custom roles and tokens go with it, so nothing returns when the id is used again. */
    public void delete(Scope scope, String reason) {
        requireAt(scope.parent(), scope);
        int children = draft.children(scope.id()).size();
        if (children > 0) {
            throw Refused.conflict("The scope has " + children + " below it; move or delete them first");
        }
        long residents = draft.accounts()
                .filter(account -> scope.id().equals(account.subject().home()))
                .count();
        if (residents > 0) {
            throw Refused.conflict(
                    "The scope is the home of " + residents + " subject(s); give them another or delete them first");
        }
        revokeIn(Set.of(scope.id()), DELETED);
        draft.policy().catalog().types().stream()
                .filter(type -> type.placement().attributes().contains(Term.Attribute.RESOURCE_ID))
                .forEach(type -> ResourceGrants.in(draft.base())
                        .revoke(draft, type.name(), scope.id().value()));
        draft.customRoles()
                .filter(role -> scope.id().equals(role.scope()))
                .toList()
                .forEach(role -> draft.remove(role, DELETED));
        draft.remove(scope, reason);
    }

    /**
     * For a scope that was put with no word on its parent, before {@link #settle()}: leaving the key out must not be all
     * that it takes to revoke a subtree's grants.
     */
    public void requireNothingRevokedByDefault(ScopeId id) {
        Scope before = draft.base().scope(id.value());
        if (before == null || before.parent() == null) {
            return;
        }
        Set<ScopeId> below = uprooted(new HashSet<>(draft.subtree(id)));
        if (!grants.holdersAt(below).isEmpty()
                || !toHoldersOf(below).isEmpty()
                || draft.base().tokens().anyMatch(token -> isIn(below, token.scope()))) {
            throw Refused.conflict("parent: is left out, which would make " + Text.quote(id.value())
                    + " a root and revoke the grants and tokens in it. Send \"parent\": " + '"' + before.parent()
                    + "\" to keep it where it is, or \"parent\": null if that is meant");
        }
    }

    /** What moves mean for tokens, for an author whose moves leave grants alone. */
    public void settleTokens(Collection<ScopeId> tops) {
        Set<ScopeId> affected = subtrees(tops);
        if (!affected.isEmpty()) {
            revokeTokensIn(uprooted(affected), MOVED_AWAY);
            revokeTokensThatLeftTheirMaker(affected);
        }
    }

    private Set<ScopeId> subtrees(Collection<ScopeId> tops) {
        Set<ScopeId> all = new HashSet<>();
        for (ScopeId top : tops) {
            if (!all.contains(top)) {
                all.addAll(draft.subtree(top));
            }
        }
        return all;
    }

    /** Those that now lie under another root. */
    private Set<ScopeId> uprooted(Set<ScopeId> scopes) {
        Set<ScopeId> uprooted = new HashSet<>();
        for (ScopeId id : scopes) {
            List<Scope> was = draft.base().lineage(id);
            List<Scope> is = checkedLineage(id);
            if (!was.isEmpty()
                    && !is.isEmpty()
                    && !was.get(was.size() - 1)
                            .id()
                            .equals(is.get(is.size() - 1).id())) {
                uprooted.add(id);
            }
        }
        return uprooted;
    }

    /** Draws the consequences of the moves, from where the scopes ended up and not from the steps between. */
    public void settle() {
        Set<ScopeId> affected = subtrees(moved);
        Set<ScopeId> uprooted = uprooted(affected);
        revokeIn(uprooted, MOVED_AWAY);
        if (!affected.isEmpty()) {
            revokeTokensThatLeftTheirMaker(affected);
            draft.customRoles()
                    .filter(role -> affected.contains(role.scope()))
                    .forEach(role -> RoleEdits.checkNotBelowNamesake(role.key(), draft));
        }
        affected.addAll(retyped);
        affected.forEach(this::checkKeepsItsDefaultRole);
        affected.removeAll(uprooted);
        grantsIn(affected).forEach(this::checkStillMeansTheSame);
        for (Grant grant : toHoldersOf(affected)) {
            CustomRole was = RoleEdits.namedBy(grant, draft.base());
            if (was != null
                    && !was.equals(RoleEdits.namedBy(grant, draft))
                    && !grant.terms().validity().isOver(draft.now())) {
                throw Refused.conflict("The grant " + grant.id()
                        + " goes to holders of a custom role that does not reach the new place; revoke it first");
            }
        }
    }

    private Scope store(Scope scope, String reason) {
        if (scope.parent() != null) {
            References.scope(draft, "parent", scope.parent());
        }
        References.checkTypes(scope.attributes(), draft.policy().catalog().attributes(Term.Source.SCOPE));
        draft.put(scope, reason);
        checkedLineage(scope.id());
        return scope;
    }

    private List<Scope> checkedLineage(ScopeId id) {
        List<Scope> lineage = draft.lineage(id);
        if (lineage.size() > Scope.MAX_DEPTH) {
            throw Refused.unprocessable(
                    "parent: the tree would be deeper than the limit of " + Scope.MAX_DEPTH + " levels");
        }
        return lineage;
    }

    private void checkMove(Scope scope, @Nullable ScopeId parent) {
        requireAt(scope.parent(), scope);
        requireAt(parent, scope);
        if (parent != null && draft.isWithin(parent, scope.id())) {
            throw Refused.conflict("parent: " + Text.quote(parent.value())
                    + " is this scope or lies below it, which would make a cycle");
        }
        boolean inheritsOtherwise = draft.policy().catalog().attributes(Term.Source.SCOPE).keySet().stream()
                .anyMatch(name -> scope.attributes().get(name) == null
                        && !Objects.equals(draft.inherited(scope.parent(), name), draft.inherited(parent, name)));
        if (inheritsOtherwise) {
            requireGlobal(scope);
        }
        authority.delegate(
                delegation -> delegation.ofMove(scope, parent, grants.holdersAt(touchedByMove(scope, parent))));
    }

    /**
     * The scopes whose grants may give more after a move. With grants to holders, so may one above the scope, by no longer
     * hiding theirs, and one inside it, by making a holder.
     */
    private List<ScopeId> touchedByMove(Scope scope, @Nullable ScopeId parent) {
        List<ScopeId> touched = new ArrayList<>();
        draft.lineage(parent).forEach(above -> touched.add(above.id()));
        if (draft.countOfGrantsToHolders() > 0) {
            draft.lineage(scope.parent()).forEach(above -> touched.add(above.id()));
            touched.addAll(draft.subtree(scope.id()));
        }
        return touched;
    }

    private List<Grant> toHoldersOf(Set<ScopeId> scopes) {
        return scopes.stream()
                .flatMap(scope -> draft.grantsToHoldersOf(scope).values().stream())
                .<Grant>flatMap(Collection::stream)
                .toList();
    }

    /** Adding to a parent or taking from it edits that parent; the roots belong to everyone. */
    private void requireAt(@Nullable ScopeId parent, Scope child) {
        if (parent == null) {
            requireGlobal(child);
            return;
        }
        Scope stored = draft.scope(parent.value());
        authority.require(
                BuiltIns.EDIT_SCOPES,
                stored == null ? Resource.of(parent.value(), Attributes.NONE) : AdminResources.of(stored));
    }

    /** A scope with no id lies nowhere, so only a global grant reaches it. */
    private void requireGlobal(Scope scope) {
        authority.require(BuiltIns.EDIT_SCOPES, Resource.ANY.with(BuiltIns.TYPE, scope.type()));
    }

    private void revokeIn(Set<ScopeId> scopes, String reason) {
        if (scopes.isEmpty()) {
            return;
        }
        grants.holdersAt(scopes)
                .forEach(holder -> draft.revokeGrants(
                        holder, grant -> isIn(scopes, grant.terms().scope()), reason));
        toHoldersOf(scopes).forEach(grant -> draft.revoke(grant, reason));
        revokeTokensIn(scopes, reason);
    }

    private void revokeTokensIn(Set<ScopeId> scopes, String reason) {
        draft.base()
                .tokens()
                .filter(token -> isIn(scopes, token.scope()))
                .forEach(token -> draft.revokeTokens(token.subject(), t -> t.id().equals(token.id()), reason));
    }

    /** A token made with a scoped token must stay inside that scope, or the move would make it the wider of the two. */
    private void revokeTokensThatLeftTheirMaker(Set<ScopeId> scopes) {
        draft.base()
                .tokens()
                .filter(token -> isIn(scopes, token.scope()) && isOutsideItsMaker(token))
                .forEach(token -> draft.revokeTokens(token.subject(), t -> t.id().equals(token.id()), MOVED_OUT));
    }

    private boolean isOutsideItsMaker(Token token) {
        ScopeId scope = token.scope();
        return scope != null
                && draft.tokensOf(token.subject()).stream()
                        .anyMatch(maker -> maker.id().equals(token.parent())
                                && maker.scope() != null
                                && !draft.isWithin(scope, maker.scope()));
    }

    private Stream<Grant> grantsIn(Set<ScopeId> scopes) {
        return (scopes.isEmpty() ? Set.<SubjectId>of() : grants.holdersAt(scopes))
                .stream()
                        .flatMap(holder -> draft.grantsOf(holder).stream())
                        .filter(grant -> isIn(scopes, grant.terms().scope())
                                && !grant.terms().validity().isOver(draft.now()));
    }

    /** A default role that the same write sets is checked with the rest of its admission. */
    private void checkKeepsItsDefaultRole(ScopeId id) {
        Scope was = draft.base().scope(id.value());
        Scope is = draft.scope(id.value());
        if (was != null
                && is != null
                && Objects.equals(was.admission().defaultRole(), is.admission().defaultRole())) {
            if (!Objects.equals(
                    AdmissionRules.customDefaultOf(was, draft.base()), AdmissionRules.customDefaultOf(is, draft))) {
                throw Refused.conflict("The default role of " + id
                        + " is a custom role that does not reach the new place; clear it first");
            }
            AdmissionRules.checkDefaultRole(is, draft, draft.policy());
        }
    }

    private void checkStillMeansTheSame(Grant grant) {
        GrantTerms terms = grant.terms();
        CustomRole was = draft.base().customRoleAt(terms.scope(), terms.role());
        CustomRole is = draft.customRoleAt(terms.scope(), terms.role());
        String which = "The grant " + grant.id() + " of " + terms.role() + " at " + terms.scope();
        if (was != null && (is == null || !is.key().equals(was.key()))) {
            throw Refused.conflict(which + " uses a custom role that does not reach the new place; revoke it first");
        }
        Role role = draft.roleAt(terms.scope(), terms.role(), draft.policy());
        if (role != null && !role.admits(draft.lineage(terms.scope()).get(0).type())) {
            throw Refused.conflict(which + " cannot be held at a scope of the new type; revoke it first");
        }
    }

    private static boolean isIn(Set<ScopeId> scopes, @Nullable ScopeId scope) {
        return scope != null && scopes.contains(scope);
    }
}
