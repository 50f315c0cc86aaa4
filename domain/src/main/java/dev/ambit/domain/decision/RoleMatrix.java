package dev.ambit.domain.decision;

import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.Rule;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each role allows, permission by permission, and the rules that hold beside the roles. */
public record RoleMatrix(List<Column> roles, List<Rule> rules) {

    /**
     * One role, with the roles that it includes taken in.
     *
     * @param home where a custom role is defined; null for one that is usable everywhere
     */
    public record Column(
            Role role, boolean custom, @Nullable ScopeId home, Map<Permission, List<Way>> allows) {}

    /** One way in which a role allows a permission; {@code when} is empty where there is no condition. */
    public record Way(RoleName declaredBy, Reach reach, boolean own, String when) {}

    /** The policy's roles in their declared order, then these custom ones. */
    public static RoleMatrix of(Policy policy, List<CustomRole> custom) {
        return new RoleMatrix(
                Stream.concat(
                                policy.roles().stream()
                                        .map(role -> new Column(role, false, null, allows(role, policy))),
                                custom.stream()
                                        .map(c -> new Column(c.role(), true, c.scope(), allows(c.role(), policy))))
                        .toList(),
                policy.rules());
    }

    private static Map<Permission, List<Way>> allows(Role role, Policy policy) {
        Map<Permission, List<Way>> allows = new LinkedHashMap<>();
        for (Permission permission : policy.catalog().permissions()) {
            List<Way> ways = role.allowancesFor(permission).stream()
                    .map(a ->
                            new Way(a.declaredBy(), a.reach(), a.own(), a.when().source()))
                    .distinct()
                    .toList();
            if (!ways.isEmpty()) {
                allows.put(permission, ways);
            }
        }
        return allows;
    }
}
