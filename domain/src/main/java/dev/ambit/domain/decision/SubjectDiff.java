package dev.ambit.domain.decision;

import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Region;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.Permission;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Says what a stored subject gains and loses, from the same plans that decide their checks. For one thread. */
public final class SubjectDiff {
    private final PolicyDiff diff;
    private final Pdp before;
    private final Pdp after;
    private final Terrain oldTerrain;
    private final Terrain newTerrain;
    private final Set<Permission> changedForAll = new HashSet<>();
    private final Map<String, Set<Permission>> changedByRole = new HashMap<>();

    /** Where only allowances and rules changed, only the permissions that they name are looked at. */
    SubjectDiff(PolicyDiff diff, Pdp before, Pdp after, Terrain oldTerrain, Terrain newTerrain) {
        this.diff = diff;
        this.before = before;
        this.after = after;
        this.oldTerrain = oldTerrain;
        this.newTerrain = newTerrain;
        if (!diff.settings().isEmpty() || !oldTerrain.equals(newTerrain)) {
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
        Standing was = standing(before, id);
        Standing is = standing(after, id);
        Set<Permission> changed = new HashSet<>(changedForAll);
        for (Holding holding : was.holdings()) {
            if (holding.role() != null) {
                changed.addAll(changedByRole.getOrDefault(holding.role().name().value(), Set.of()));
            }
        }
        Surplus gains = new Surplus(newTerrain, oldTerrain);
        Surplus losses = new Surplus(oldTerrain, newTerrain);
        for (Permission permission : diff.permissions()) {
            if (changed.contains(permission)) {
                List<Way> old = ways(was, permission);
                List<Way> next = ways(is, permission);
                gains.add(permission, next, old);
                losses.add(permission, old, next);
            }
        }
        return Optional.of(new Difference(
                        id.value(),
                        null,
                        gains.lines(SubjectDiff::inWords, true),
                        losses.lines(SubjectDiff::inWords, true)))
                .filter(difference -> !difference.isEmpty());
    }

    private static Standing standing(Pdp pdp, SubjectId id) {
        Account account = pdp.directory().account(id);
        return pdp.standing(Principal.of(
                id, account == null ? Subject.DEFAULT_TYPE : account.subject().type()));
    }

    private List<Way> ways(Standing standing, Permission permission) {
        QuestionFacts facts = QuestionFacts.inAnyCircumstances(standing);
        Plan plan = Pdp.plan(permission, facts);
        if (plan.allows().isEmpty()) {
            return List.of();
        }
        Condition notDenied = Condition.not(Plan.anyOf(plan.denies(), facts));
        List<Way> ways = new ArrayList<>();
        for (Branch branch : plan.allows()) {
            if (branch instanceof Branch.OfGrant grant && grant.area() != null) {
                Condition onRecord = Condition.all(grant.own(), grant.when(), grant.narrowing())
                        .bind(facts.at(grant.scope()));
                ways.addAll(diff.within(
                        grant.area().outline().get(0),
                        standing.pdp().policy(),
                        permission,
                        Condition.all(onRecord, notDenied)));
            } else {
                ways.addAll(Way.everywhere(Condition.all(branch.under(facts), notDenied)));
            }
        }
        ways.removeIf(way -> !way.when().canBeTrue());
        return ways;
    }

    private static String inWords(Region.Extent extent) {
        return "at " + extent.top() + (extent.subtree() ? " and below" : "")
                + (extent.hidden().isEmpty() ? "" : ", except " + String.join(", ", extent.hidden()));
    }
}
