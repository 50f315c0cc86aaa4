package dev.ambit.domain.decision.diff;

import static java.util.Objects.requireNonNull;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Region;
import dev.ambit.domain.decision.Branch;
import dev.ambit.domain.decision.Difference;
import dev.ambit.domain.decision.Setting;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.policy.Allowance;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Placement;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.ResourceType;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares two policies by what they mean, not by how they are written. It can show a difference between two conditions
 * that only deeper reasoning would prove equal; it never hides one.
 */
@Internal
public final class PolicyComparison {
    // A role is compared as if it were granted in a tree of two scopes, and once more globally.
    private static final String OWN = "own";
    private static final String BELOW = "below";
    private static final Region.Extent GLOBALLY = new Region.Extent("global", false, List.of());

    private final ScopeTree anyTree = new ScopeTree(id -> id.equals(OWN) ? List.of(BELOW) : List.of());
    private final Policy before;
    private final Policy after;
    private final Set<Permission> permissions = new LinkedHashSet<>();
    private final Set<Permission> moved = new HashSet<>();
    private final List<Setting> settings;
    private final List<Difference> roles;
    private final List<Difference> rules;

    /** @param withHolders the roles whose holders are given something */
    public PolicyComparison(Policy before, Policy after, Set<RoleName> withHolders) {
        this.before = before;
        this.after = after;
        permissions.addAll(before.catalog().permissions());
        permissions.addAll(after.catalog().permissions());
        permissions.stream()
                .filter(p -> before.catalog().defines(p) && after.catalog().defines(p))
                .filter(p -> !SettingComparison.spelt(placement(before, p))
                        .equals(SettingComparison.spelt(placement(after, p))))
                .forEach(moved::add);
        settings = Stream.concat(
                        SettingComparison.between(before, after).stream(),
                        withHolders.stream()
                                .sorted(Comparator.comparing(RoleName::value))
                                .map(role -> new Setting(
                                        "roles that make a holder of " + role,
                                        countingAs(before, role),
                                        countingAs(after, role)))
                                .filter(setting -> !Objects.equals(setting.before(), setting.after())))
                .toList();
        roles = Stream.concat(before.roles().stream(), after.roles().stream())
                .map(Role::name)
                .distinct()
                .map(name -> ofRole(new CustomRole.Key(null, name), before.role(name), after.role(name)))
                .filter(difference -> !difference.isEmpty())
                .toList();
        rules = Arrays.stream(Rule.Effect.values())
                .flatMap(effect -> Stream.concat(before.rules().stream(), after.rules().stream())
                        .filter(rule -> rule.effect() == effect)
                        .map(Rule::name)
                        .distinct()
                        .map(name -> ofRule(name, effect)))
                .filter(difference -> !difference.isEmpty())
                .toList();
    }

    private static @Nullable String countingAs(Policy policy, RoleName held) {
        List<String> names = policy.roles().stream()
                .filter(role -> role.countsAs(held))
                .map(role -> role.name().value())
                .sorted()
                .toList();
        return names.isEmpty() ? null : String.join(", ", names);
    }

    public boolean isEmpty() {
        return settings.isEmpty() && roles.isEmpty() && rules.isEmpty();
    }

    public boolean changesIncludes() {
        return before.roles().stream().anyMatch(was -> {
            Role is = after.role(was.name());
            return is != null && !is.includedDirectly().equals(was.includedDirectly());
        });
    }

    /** Whether they differ in words that decide nothing: names, descriptions, reasons, and the order of permissions. */
    public boolean isReworded() {
        return !words(before).equals(words(after));
    }

    private static List<Object> words(Policy policy) {
        return List.of(
                policy.name(),
                List.copyOf(policy.catalog().permissions()),
                policy.conditions(),
                policy.roles().stream()
                        .map(role -> List.of(role.name(), role.description()))
                        .toList(),
                policy.rules().stream()
                        .map(rule -> List.of(rule.name(), rule.reason()))
                        .toList(),
                policy.routes().entries());
    }

    public List<Setting> settings() {
        return settings;
    }

    /** The roles of the policies that changed. */
    public List<Difference> roles() {
        return roles;
    }

    /** What everyone gains and loses by each rule; a deny rule that is added is a loss. */
    public List<Difference> rules() {
        return rules;
    }

    /** The custom roles that changed; each directory holds them as compiled under its own policy. */
    public List<Difference> customRoles(Directory was, Directory is) {
        return Stream.concat(was.customRoles(), is.customRoles())
                .map(CustomRole::key)
                .distinct()
                .sorted(Comparator.comparing(CustomRole.Key::toString))
                .map(key -> ofRole(key, roleIn(was, key), roleIn(is, key)))
                .filter(difference -> !difference.isEmpty())
                .toList();
    }

    Set<Permission> permissions() {
        return permissions;
    }

    List<PlacedCondition> within(Region.Extent extent, Policy policy, Permission permission, Condition condition) {
        return PlacedCondition.within(extent, placement(policy, permission), !moved.contains(permission), condition);
    }

    private Difference ofRole(CustomRole.Key key, @Nullable Role was, @Nullable Role is) {
        OneSidedAccess gains = new OneSidedAccess(anyTree, anyTree);
        OneSidedAccess losses = new OneSidedAccess(anyTree, anyTree);
        for (Permission permission : permissions) {
            List<PlacedCondition> old = conditions(before, was, permission);
            List<PlacedCondition> next = conditions(after, is, permission);
            gains.add(permission, next, old);
            losses.add(permission, old, next);
        }
        return new Difference(key.name().value(), key.scope(), lines(gains), lines(losses));
    }

    private List<PlacedCondition> conditions(Policy policy, @Nullable Role role, Permission permission) {
        ResourceType type = policy.catalog().type(permission.type());
        if (role == null || type == null) {
            return List.of();
        }
        List<PlacedCondition> conditions = new ArrayList<>();
        for (Allowance allowance : role.allowancesFor(permission)) {
            Condition condition = Condition.all(
                    allowance.own() ? Branch.OfGrant.owned(type) : Condition.Constant.TRUE,
                    allowance.when().on(type.name()));
            if (allowance.reach() == Reach.GLOBAL) {
                conditions.addAll(PlacedCondition.everywhere(condition));
                continue;
            }
            conditions.addAll(within(
                    new Region.Extent(OWN, allowance.reach() == Reach.SUBTREE, List.of()),
                    policy,
                    permission,
                    condition));
            if (Stream.of(before, after)
                    .anyMatch(p -> p.catalog().defines(permission)
                            && placement(p, permission).attributes().isEmpty())) {
                conditions.addAll(PlacedCondition.conditions(GLOBALLY, "", condition));
            }
        }
        return conditions;
    }

    /** A rule is held against all the other policy's rules of its effect, so renaming or splitting it is no difference. */
    private Difference ofRule(String name, Rule.Effect effect) {
        OneSidedAccess added = new OneSidedAccess(anyTree, anyTree);
        OneSidedAccess removed = new OneSidedAccess(anyTree, anyTree);
        Predicate<Rule> alike = rule -> rule.effect() == effect;
        Predicate<Rule> named = alike.and(rule -> rule.name().equals(name));
        for (Permission permission : permissions) {
            List<PlacedCondition> is = conditions(after, named, permission);
            List<PlacedCondition> was = conditions(before, named, permission);
            if (!is.equals(was)) {
                added.add(permission, is, conditions(before, alike, permission));
                removed.add(permission, was, conditions(after, alike, permission));
            }
        }
        boolean allows = effect == Rule.Effect.ALLOW;
        return new Difference(name, null, lines(allows ? added : removed), lines(allows ? removed : added));
    }

    private static List<PlacedCondition> conditions(Policy policy, Predicate<Rule> which, Permission permission) {
        return policy.rulesFor(permission).stream()
                .filter(which)
                .flatMap(rule -> PlacedCondition.everywhere(rule.when().on(permission.type())).stream())
                .toList();
    }

    private static List<Difference.Access> lines(OneSidedAccess access) {
        return access.lines(
                extent -> switch (extent.top()) {
                    case OWN -> extent.subtree() ? "wherever the grant reaches" : "at the grant's scope";
                    case BELOW -> "below the grant's scope";
                    default -> "if granted globally";
                },
                false);
    }

    private static Placement placement(Policy policy, Permission permission) {
        return requireNonNull(policy.catalog().type(permission.type())).placementFor(permission.action());
    }

    private static @Nullable Role roleIn(Directory directory, CustomRole.Key key) {
        CustomRole custom = directory.customRoles(key.name()).get(key);
        return custom == null ? null : custom.role();
    }
}
