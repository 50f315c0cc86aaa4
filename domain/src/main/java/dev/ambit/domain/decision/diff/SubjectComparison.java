package dev.ambit.domain.decision.diff;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Region;
import dev.ambit.domain.decision.Branch;
import dev.ambit.domain.decision.DecisionInputs;
import dev.ambit.domain.decision.Difference;
import dev.ambit.domain.decision.EffectiveGrants;
import dev.ambit.domain.decision.Plan;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.decision.QuestionFacts;
import dev.ambit.domain.decision.ResolvedGrant;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.Permission;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what a stored subject gains and loses, from the same plans that decide their checks. For one thread. */
@Internal
public final class SubjectComparison {
    private final PolicyComparison diff;
    private final DecisionInputs before;
    private final DecisionInputs after;
    private final ScopeTree oldTree;
    private final ScopeTree newTree;
    private final Set<Permission> changedForAll = new HashSet<>();
    private final Map<String, Set<Permission>> changedByRole = new HashMap<>();

    /**
     * Where only allowances and rules changed, only the permissions that they name are looked at.
     *
     * @param sameDirectory whether the two directories differ only in how custom roles are compiled
     */
    public SubjectComparison(
            PolicyComparison diff, DecisionInputs before, DecisionInputs after, boolean sameDirectory) {
        this.diff = diff;
        this.before = before;
        this.after = after;
        this.oldTree = ScopeTree.of(before.directory());
        this.newTree = sameDirectory ? oldTree : ScopeTree.of(after.directory());
        if (!diff.settings().isEmpty() || !oldTree.equals(newTree)) {
            changedForAll.addAll(diff.permissions());
        }
        diff.rules().stream().flatMap(Difference::permissions).forEach(changedForAll::add);
        Stream.concat(diff.roles().stream(), diff.customRoles(before.directory(), after.directory()).stream())
                .forEach(role -> changedByRole
                        .computeIfAbsent(role.name(), name -> new HashSet<>())
                        .addAll(role.permissions().toList()));
    }

    /** Empty if nothing changes for the subject. */
    public Optional<Difference> of(SubjectId id) {
        EffectiveGrants was = effective(before, id);
        EffectiveGrants is = effective(after, id);
        Set<Permission> changed = new HashSet<>(changedForAll);
        if (!throughHolders(was).equals(throughHolders(is))) {
            changed.addAll(diff.permissions());
        }
        for (ResolvedGrant resolved : was.grants()) {
            if (resolved.role() != null) {
                changed.addAll(changedByRole.getOrDefault(resolved.role().name().value(), Set.of()));
            }
        }
        OneSidedAccess gains = new OneSidedAccess(newTree, oldTree);
        OneSidedAccess losses = new OneSidedAccess(oldTree, newTree);
        for (Permission permission : diff.permissions()) {
            if (changed.contains(permission)) {
                List<PlacedCondition> old = conditions(was, permission);
                List<PlacedCondition> next = conditions(is, permission);
                gains.add(permission, next, old);
                losses.add(permission, old, next);
            }
        }
        return Optional.of(new Difference(
                        id.value(),
                        null,
                        gains.lines(SubjectComparison::inWords, true),
                        losses.lines(SubjectComparison::inWords, true)))
                .filter(difference -> !difference.isEmpty());
    }

    /** A role that includes others than before can make its holders reach other grants, whatever it allows itself. */
    private static Set<Object> throughHolders(EffectiveGrants effective) {
        return effective.grants().stream()
                .filter(grant -> grant.path() != null)
                .<Object>map(grant -> Objects.requireNonNull(grant.grantId()))
                .collect(Collectors.toSet());
    }

    private static EffectiveGrants effective(DecisionInputs inputs, SubjectId id) {
        Account account = inputs.directory().account(id);
        return inputs.effectiveGrants(Principal.of(
                id, account == null ? Subject.DEFAULT_TYPE : account.subject().type()));
    }

    private List<PlacedCondition> conditions(EffectiveGrants effective, Permission permission) {
        QuestionFacts facts = QuestionFacts.inAnyCircumstances(effective);
        Plan plan = facts.plan(permission);
        if (plan.allows().isEmpty()) {
            return List.of();
        }
        Condition notDenied = Condition.not(Plan.anyOf(plan.denies(), facts));
        List<PlacedCondition> conditions = new ArrayList<>();
        for (Branch branch : plan.allows()) {
            if (branch instanceof Branch.OfGrant grant && grant.area() != null) {
                Condition onRecord = Condition.all(grant.own(), grant.when(), grant.narrowing())
                        .bind(facts.in(grant));
                conditions.addAll(diff.within(
                        grant.area().outline().get(0),
                        effective.inputs().policy(),
                        permission,
                        Condition.all(onRecord, notDenied)));
            } else {
                conditions.addAll(PlacedCondition.everywhere(Condition.all(branch.under(facts), notDenied)));
            }
        }
        conditions.removeIf(placed -> !placed.when().canBeTrue());
        return conditions;
    }

    private static String inWords(Region.Extent extent) {
        return "at " + extent.top() + (extent.subtree() ? " and below" : "")
                + (extent.hidden().isEmpty() ? "" : ", except " + String.join(", ", extent.hidden()));
    }
}
