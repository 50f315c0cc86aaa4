package dev.ambit.domain.decision;

import dev.ambit.domain.decision.Cover.Need;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Origin;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.directory.Validity;
import dev.ambit.domain.policy.Allowance;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.Role;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The limit on administrators: nobody gains, through a grant, a custom role, a token or a moved scope, what they could
 * not already give. These decisions come on top of the check for the {@code edit} permission itself.
 */
public final class Delegation {
    private final Standing standing;
    private final Holdings holdings;
    private final Directory directory;
    private final Instant now;

    Delegation(Standing standing) {
        this.standing = standing;
        this.holdings = standing.pdp().holdings();
        this.directory = holdings.directory();
        this.now = holdings.now();
    }

    public Decision ofNewGrant(GrantTerms terms) {
        Resource resource = AdminResources.of(null, terms);
        return isOwn(terms) ? ownGrant(resource) : judge(resource, () -> needsOf(null, terms, false));
    }

    /** Changing when a grant is active. */
    public Decision ofChangedGrant(Grant grant, Validity validity) {
        GrantTerms before = grant.terms();
        Resource resource = AdminResources.of(grant.id(), before);
        if (isOwn(before) && !before.validity().encloses(validity, now)) {
            return ownGrant(resource);
        }
        return judge(resource, () -> {
            List<Need> needs = needsOf(grant.id(), before, !validity.encloses(before.validity(), now));
            needs.addAll(needsOf(grant.id(), before.during(validity), false));
            return needs;
        });
    }

    public Decision ofRevokedGrant(Grant grant) {
        return judge(AdminResources.of(grant.id(), grant.terms()), () -> needsOf(grant.id(), grant.terms(), true));
    }

    /**
     * Creating, changing or deleting a custom role.
     *
     * @param versions the role as it was and as it will be, where there is one
     * @param uses the grants of it that have not expired
     */
    public Decision ofCustomRole(CustomRole.Key key, List<Role> versions, List<Grant> uses) {
        return judge(AdminResources.at(key.scope()), () -> {
            Set<Need> needs = new LinkedHashSet<>();
            boolean hidingChanges =
                    versions.stream().map(Role::hides).distinct().count() > 1;
            versions.forEach(role -> needs.addAll(given(role.allowances(), key.scope(), null)));
            for (Grant use : uses) {
                GrantTerms terms = use.terms();
                versions.forEach(role -> needs.addAll(
                        given(role.allowances(), terms.scope(), terms.validity().expiresAt())));
                if (hidingChanges
                        && holdings.policy().combine() == Policy.Combine.NEAREST
                        && !terms.narrowing().narrows()) {
                    needs.addAll(hiddenBy(use.id(), terms, true));
                }
            }
            return needs;
        });
    }

    /**
     * Moving a scope under another parent, which lets grants above it reach it.
     *
     * @param holders everyone with a grant at the new parent or above it
     */
    public Decision ofMove(Scope scope, @Nullable ScopeId newParent, Collection<SubjectId> holders) {
        return judge(AdminResources.at(scope.id()), () -> {
            Set<Need> needs = new LinkedHashSet<>();
            for (SubjectId holder : newParent == null ? List.<SubjectId>of() : holders) {
                List<Holding> live = liveGrantsOf(holder, null);
                for (Holding holding : live) {
                    ScopeId at = holding.scope();
                    if (at != null
                            && newParent != null
                            && directory.isWithin(newParent, at)
                            && !reachesThroughout(holding, live, scope.id())) {
                        needs.addAll(
                                reaching(holding, scope.id(), holding.validity().expiresAt()));
                    }
                }
            }
            return needs;
        });
    }

    /** Making a token, which is never wider than the credential that asks. */
    public Decision ofOwnToken(Limits asked) {
        Resource resource = AdminResources.token(null, standing.principal().id());
        Decision edit = check(BuiltIns.EDIT_TOKENS, resource);
        boolean within = standing.barred() == null
                && standing.principal().limits().stream().allMatch(limits -> encloses(limits, asked));
        return within
                ? edit.decided(true, Reason.ONESELF, Reason.ONESELF.sentence())
                : edit.decided(
                        false, Reason.OUTSIDE_LIMITS, "A token is never wider than the credential that makes it");
    }

    private boolean encloses(Limits outer, Limits inner) {
        boolean permissions = outer.permissions() == null
                || (inner.permissions() != null && outer.permissions().containsAll(inner.permissions()));
        return permissions
                && (outer.scope() == null
                        || (inner.scope() != null && directory.isWithin(inner.scope(), outer.scope())));
    }

    private Decision judge(Resource resource, Supplier<Collection<Need>> needs) {
        Decision escalate = check(BuiltIns.ESCALATE, resource);
        if (escalate.permitted() || standing.barred() != null) {
            return escalate;
        }
        try {
            return new Cover(standing)
                    .gap(needs.get())
                    .map(gap -> escalate.decided(false, Reason.NOT_COVERED, gap))
                    .orElseGet(() -> check(BuiltIns.EDIT_GRANTS, resource)
                            .decided(true, Reason.COVERED, Reason.COVERED.sentence()));
        } catch (RuntimeException e) {
            return escalate.decided(false, Reason.FAILURE, Reason.FAILURE.sentence());
        }
    }

    private boolean isOwn(GrantTerms terms) {
        return terms.subject().equals(standing.principal().id());
    }

    private Decision ownGrant(Resource resource) {
        return check(BuiltIns.EDIT_GRANTS, resource).decided(false, Reason.OWN_GRANT, Reason.OWN_GRANT.sentence());
    }

    private Decision check(Permission permission, Resource resource) {
        return Pdp.plan(permission, QuestionFacts.of(standing, Circumstances.NONE))
                .check(resource);
    }

    /** The role as granted counts beside its substitute, since the grant outlives the substitution. */
    private List<Need> needsOf(@Nullable UUID id, GrantTerms terms, boolean uncovers) {
        Instant until = terms.validity().expiresAt();
        Holding holding = holdings.of(id, terms, Origin.LOCAL);
        Role granted = directory.roleAt(terms.scope(), terms.role(), holdings.policy());
        List<Need> needs = given(holding.allowances(), terms.scope(), until);
        if (granted != null) {
            needs.addAll(given(granted.allowances(), terms.scope(), until));
        }
        if (holding.hiding() && !terms.validity().isOver(now)) {
            needs.addAll(hiddenBy(id, terms, uncovers));
        }
        return needs;
    }

    private static List<Need> given(List<Allowance> allowances, @Nullable ScopeId scope, @Nullable Instant until) {
        return allowances.stream()
                .map(allowance -> new Need(allowance, scope, allowance.reach() == Reach.GLOBAL ? null : scope, until))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** What the subject's grants above this one allow in its subtree, unless another grant keeps them hidden there. */
    private List<Need> hiddenBy(@Nullable UUID id, GrantTerms terms, boolean uncovers) {
        ScopeId scope = terms.scope();
        List<Need> needs = new ArrayList<>();
        List<Holding> others = liveGrantsOf(terms.subject(), id);
        Set<String> staying = Standing.hidersAmong(others.stream()
                .filter(other -> other.validity().encloses(terms.validity(), now))
                .toList());
        for (Holding upper : others) {
            ScopeId at = upper.scope();
            if (scope != null
                    && at != null
                    && !at.equals(scope)
                    && new Area(directory, at.value(), true, staying).contains(scope.value())) {
                Instant end = upper.validity().expiresAt();
                boolean wholeLife = uncovers || terms.validity().lastsUntil(end);
                needs.addAll(reaching(
                        upper, scope, wholeLife ? end : terms.validity().expiresAt()));
            }
        }
        return needs;
    }

    /** Whether a grant reaches the scope now, and none of its holder's other grants will ever hide it there. */
    private boolean reachesThroughout(Holding holding, List<Holding> live, ScopeId scope) {
        ScopeId at = holding.scope();
        return at != null && new Area(directory, at.value(), true, Standing.hidersAmong(live)).contains(scope.value());
    }

    private static List<Need> reaching(Holding upper, ScopeId scope, @Nullable Instant until) {
        return upper.allowances().stream()
                .filter(allowance -> allowance.reach() == Reach.SUBTREE)
                .map(allowance -> new Need(allowance, upper.scope(), scope, until))
                .toList();
    }

    private List<Holding> liveGrantsOf(SubjectId subject, @Nullable UUID except) {
        Account account = directory.account(subject);
        return (account == null ? List.<Grant>of() : account.grants())
                .stream()
                        .filter(grant -> !grant.id().equals(except)
                                && !grant.terms().validity().isOver(now))
                        .map(grant -> holdings.of(grant.id(), grant.terms(), grant.origin()))
                        .toList();
    }
}
