package dev.ambit.domain.decision.delegation;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.policy.Allowance;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleDefinition;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.When;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Holds a custom role to what an earlier version of it allowed. */
@Internal
public final class RoleCeiling {

    private RoleCeiling() {}

    /** What the role allows now, with every pattern, included role and named condition spelt out. */
    public static RoleDefinition.Ceiling of(Role role) {
        return new RoleDefinition.Ceiling(
                entries(role),
                role.included().stream().map(RoleName::value).sorted().toList());
    }

    private static List<RoleDefinition.Entry> entries(Role role) {
        return role.allowances().stream()
                .filter(a -> !a.permissions().isEmpty())
                .map(a -> new RoleDefinition.Entry(
                        a.permissions().stream()
                                .map(Permission::toString)
                                .sorted()
                                .toList(),
                        List.of(),
                        a.reach(),
                        a.own(),
                        a.when().expanded()))
                .distinct()
                .toList();
    }

    /** The role, allowing only what one of the ceiling's roles allows too, and including only the named roles. */
    public static Role limit(Role role, List<Role> ceiling, List<String> includes) {
        List<Allowance> tops =
                ceiling.stream().flatMap(top -> top.allowances().stream()).toList();
        List<Allowance> limited = new ArrayList<>();
        for (Allowance allowance : role.allowances()) {
            Set<Permission> beyond = beyond(allowance, tops);
            limited.add(only(allowance, permission -> !beyond.contains(permission)));
            tops.forEach(top -> limited.add(only(
                    shared(allowance, top),
                    permission ->
                            beyond.contains(permission) && top.permissions().contains(permission))));
        }
        limited.removeIf(allowance -> allowance.permissions().isEmpty());
        return role.limitedTo(
                limited,
                role.included().stream()
                        .filter(name -> includes.contains(name.value()))
                        .collect(Collectors.toSet()));
    }

    /** Whether a role may allow something that the other does not. */
    public static boolean exceeds(Role role, Role other) {
        return role.allowances().stream()
                .anyMatch(allowance -> !beyond(allowance, other.allowances()).isEmpty());
    }

    /** Whether a role makes its holders hold one that the other does not. */
    public static boolean includesMore(Role role, Role other) {
        return !other.included().containsAll(role.included());
    }

    private static Set<Permission> beyond(Allowance allowance, List<Allowance> tops) {
        Set<Permission> beyond = new HashSet<>(allowance.permissions());
        for (Allowance top : tops) {
            if (top.reach().compareTo(allowance.reach()) >= 0
                    && (!top.own() || allowance.own())
                    && (top.when().isAlways()
                            || top.when().expanded().equals(allowance.when().expanded()))) {
                beyond.removeAll(top.permissions());
            }
        }
        return beyond;
    }

    private static Allowance shared(Allowance allowance, Allowance top) {
        return new Allowance(
                allowance.declaredBy(),
                allowance.index(),
                allowance.permissions(),
                Collections.min(List.of(allowance.reach(), top.reach())),
                allowance.own() || top.own(),
                both(allowance.when(), top.when()));
    }

    private static When both(When one, When other) {
        if (one.isAlways() || other.isAlways() || one.expanded().equals(other.expanded())) {
            return one.isAlways() ? other : one;
        }
        Map<String, Condition> byType = new HashMap<>();
        one.byType().forEach((type, condition) -> byType.put(type, Condition.all(condition, other.on(type))));
        return new When(both(one.source(), other.source()), byType, both(one.expanded(), other.expanded()));
    }

    private static String both(String one, String other) {
        return "(" + one + ") && (" + other + ")";
    }

    private static Allowance only(Allowance allowance, Predicate<Permission> kept) {
        Set<Permission> permissions = new LinkedHashSet<>(allowance.permissions());
        permissions.removeIf(kept.negate());
        return new Allowance(
                allowance.declaredBy(),
                allowance.index(),
                permissions,
                allowance.reach(),
                allowance.own(),
                allowance.when());
    }
}
