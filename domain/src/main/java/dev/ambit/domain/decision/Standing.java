package dev.ambit.domain.decision;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.Origin;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.directory.Validity;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Allowance;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Reach;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one principal holds at one instant. Finding it reads no one else's grants.
 *
 * @param barred why the principal is denied everything; null if it is not
 * @param hiders the scopes at which an active grant hides those above it
 * @param skipped a warning for each claim that does not count
 */
record Standing(
        Pdp pdp,
        Principal principal,
        Attributes stored,
        @Nullable Reason barred,
        List<Holding> holdings,
        Set<String> hiders,
        List<String> skipped) {

    private static final Holding OPERATOR = new Holding(
            null,
            BuiltIns.OPERATOR.name(),
            BuiltIns.OPERATOR,
            null,
            Validity.ALWAYS,
            Narrowing.NONE,
            Origin.LOCAL,
            false,
            null);
    private static final Account OPERATOR_ACCOUNT = new Account(Subject.OPERATOR, List.of(), null);

    static Standing of(Pdp pdp, Principal principal) {
        boolean operator = principal.id().equals(SubjectId.OPERATOR);
        Account account = operator ? OPERATOR_ACCOUNT : pdp.directory().account(principal.id());
        if (account != null && !account.subject().type().equals(principal.type())) {
            return barred(pdp, principal, Reason.OTHER_SUBJECT_TYPE);
        }
        if (account != null && !account.subject().active()) {
            return barred(pdp, principal, Reason.DEACTIVATED);
        }
        Holdings source = pdp.holdings();
        List<Holding> holdings =
                new ArrayList<>(account == null ? 0 : account.grants().size());
        if (operator) {
            holdings.add(OPERATOR);
        } else if (account != null) {
            for (int i = 0; i < account.grants().size(); i++) {
                Grant grant = account.grants().get(i);
                if (grant.terms().validity().contains(pdp.now())) {
                    holdings.add(source.of(grant, account.confirmation()));
                }
            }
        }
        List<String> skipped = addUnstored(source, principal, holdings);
        Attributes stored =
                account == null ? Attributes.NONE : account.subject().attributes();
        Set<String> hiders = pdp.policy().combine() == Policy.Combine.NEAREST ? hidersAmong(holdings) : Set.of();
        return new Standing(pdp, principal, stored, null, holdings, hiders, skipped);
    }

    static Standing barred(Pdp pdp, Principal principal, Reason reason) {
        return new Standing(pdp, principal, Attributes.NONE, reason, List.of(), Set.of(), List.of());
    }

    static Set<String> hidersAmong(List<Holding> holdings) {
        Set<String> hiders = new HashSet<>();
        for (Holding holding : holdings) {
            if (holding.hiding() && holding.scope() != null) {
                hiders.add(holding.scope().value());
            }
        }
        return hiders;
    }

    private static List<String> addUnstored(Holdings source, Principal principal, List<Holding> holdings) {
        if (principal.claimedRoles().isEmpty() && principal.passedGrants().isEmpty()) {
            return List.of();
        }
        List<String> skipped = new ArrayList<>();
        for (String claim : principal.claimedRoles()) {
            try {
                holdings.add(source.ofClaim(claim));
            } catch (InvalidInput e) {
                skipped.add("Skipped the role " + Text.quote(claim) + ": " + e.problem());
            }
        }
        for (PassedGrant grant : principal.passedGrants()) {
            if (grant.role().name().isBuiltIn()) {
                skipped.add("Skipped the grant of " + grant.role().name() + ": a built-in role cannot be passed");
            } else if (grant.validity().contains(source.now())) {
                holdings.add(source.of(grant, Origin.REQUEST));
            }
        }
        return skipped;
    }

    /** Where an allowance that is tied to a scope holds for this principal. */
    Area area(ScopeId anchor, Allowance allowance) {
        return new Area(pdp.directory(), anchor.value(), allowance.reach() == Reach.SUBTREE, hiders);
    }

    /** The claimed and the passed ones. */
    List<Holding> unstored() {
        return holdings.stream().filter(holding -> holding.grantId() == null).toList();
    }
}
