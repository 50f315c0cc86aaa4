package dev.ambit.domain.decision;

import dev.ambit.domain.policy.Allowance;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.Rule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The allowances and rules of a policy that have decided none of the checks noted so far. For one thread. */
public final class Undecided {
    private record Key(RoleName role, int index) {}

    private final Map<Key, Allowance> allowances = new LinkedHashMap<>();
    private final Map<String, Rule> rules = new LinkedHashMap<>();
    private final int total;

    public Undecided(Policy policy) {
        policy.roles().stream()
                .flatMap(role -> role.allowances().stream())
                .filter(allowance -> !allowance.declaredBy().isBuiltIn())
                .forEach(allowance -> allowances.put(new Key(allowance.declaredBy(), allowance.index()), allowance));
        policy.rules().forEach(rule -> rules.put(rule.name(), rule));
        total = allowances.size() + rules.size();
    }

    /** A deny rule counts only where it overrode an allow; elsewhere the answer would be the same without it. */
    public void note(Decision decision) {
        if (decision.permitted() || decision.hasAllow()) {
            Explanation why = decision.explanation();
            why.grants().forEach(grant -> allowances.remove(new Key(grant.declaredBy(), grant.index())));
            why.rules().forEach(rule -> rules.remove(rule.name()));
        }
    }

    /** How many allowances and rules the policy has. */
    public int total() {
        return total;
    }

    /** Each one in words. */
    public List<String> list() {
        return Stream.concat(
                        allowances.values().stream()
                                .map(a -> "role " + a.declaredBy() + ", allow[" + a.index() + "]: "
                                        + inBrief(a.permissions())),
                        rules.values().stream().map(rule -> "rule " + rule.name() + ": " + inBrief(rule.permissions())))
                .toList();
    }

    private static String inBrief(Set<Permission> permissions) {
        int shown = 3;
        return permissions.stream().limit(shown).map(Permission::toString).collect(Collectors.joining(", "))
                + (permissions.size() > shown ? " and " + (permissions.size() - shown) + " more" : "");
    }
}
