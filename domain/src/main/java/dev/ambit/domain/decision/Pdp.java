package dev.ambit.domain.decision;

import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Origin;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Policy;
import java.time.Instant;
import java.util.Set;

/** The policy decision point. It is pure: a policy, a directory and one instant go in, and it does no I/O. */
public final class Pdp {
    private final Holdings holdings;

    public Pdp(Policy policy, Directory directory, Instant now) {
        this.holdings = new Holdings(policy, directory, now);
    }

    /** What must be true of a resource for the principal to have the permission. A failure gives a plan that denies. */
    public Plan plan(Principal principal, Permission permission, Circumstances circumstances) {
        return plan(permission, QuestionFacts.of(standing(principal), circumstances));
    }

    public Plan plan(Principal principal, Permission permission) {
        return plan(principal, permission, Circumstances.NONE);
    }

    /** A check that a subject also passes, without the permission, when the thing is its own. */
    public Decision checkUnlessOwn(Principal principal, SubjectId owner, Permission permission, Resource resource) {
        Plan plan = plan(principal, permission);
        Decision decision = plan.check(resource);
        return !decision.permitted() && plan.refusal() == null && owner.equals(principal.id())
                ? decision.decided(true, Reason.ONESELF, Reason.ONESELF.sentence())
                : decision;
    }

    /** Everything that the principal may do, in the form that a front end reads. */
    public PermissionMap permissionMap(Principal principal) {
        return new PermissionMapper(standing(principal)).map();
    }

    /** What the principal may hand on to others. */
    public Delegation delegation(Principal principal) {
        return new Delegation(standing(principal));
    }

    /** Who could have the permission on the resource, if they brought along what {@code like} does. */
    public Candidates candidates(
            Principal like, Permission permission, Circumstances circumstances, Resource resource) {
        return Candidates.of(plan(like, permission, circumstances), resource);
    }

    /** Whether the grant's role has an allowance for the permission, on whatever condition. */
    public boolean carries(GrantTerms grant, Permission permission) {
        String narrowedTo = grant.narrowing().resourceType();
        return (narrowedTo == null || narrowedTo.equals(permission.type()))
                && !holdings.of(null, grant, Origin.LOCAL)
                        .allowancesFor(permission)
                        .isEmpty();
    }

    /** Whether the grant is the principal's own, lies inside each of its limits and carries a permission of each. */
    public boolean isOwnInReach(Principal principal, GrantTerms grant) {
        return grant.subject().equals(principal.id())
                && principal.limits().stream().allMatch(limits -> reaches(limits, grant));
    }

    private boolean reaches(Limits limits, GrantTerms grant) {
        ScopeId top = limits.scope();
        Set<Permission> permissions = limits.permissions();
        return (top == null || (grant.scope() != null && directory().isWithin(grant.scope(), top)))
                && (permissions == null || permissions.stream().anyMatch(permission -> carries(grant, permission)));
    }

    static Plan plan(Permission permission, QuestionFacts facts) {
        try {
            return Plan.of(permission, facts);
        } catch (RuntimeException e) {
            return Plan.refused(permission, facts, Reason.FAILURE);
        }
    }

    Standing standing(Principal principal) {
        try {
            return Standing.of(this, principal);
        } catch (RuntimeException e) {
            return Standing.barred(this, principal, Reason.FAILURE);
        }
    }

    Holdings holdings() {
        return holdings;
    }

    Policy policy() {
        return holdings.policy();
    }

    Directory directory() {
        return holdings.directory();
    }

    public Instant now() {
        return holdings.now();
    }
}
