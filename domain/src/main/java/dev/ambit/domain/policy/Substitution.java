package dev.ambit.domain.policy;

import dev.ambit.domain.condition.Condition;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes scoped grants count as another role wherever a condition holds for their scope, which says once what would
 * otherwise be repeated in every allowance.
 *
 * @param when reads only {@code scope.*} and {@code now}
 * @param roles what each named role counts as
 * @param others what every other role counts as, custom ones too; null to leave them alone
 */
public record Substitution(
        String name,
        Condition when,
        Map<RoleName, Role> roles,
        @Nullable Role others) {

    public Substitution {
        roles = Map.copyOf(roles);
    }

    /** Null if this substitution does not speak of the role. */
    public @Nullable Role replacing(RoleName role) {
        return roles.getOrDefault(role, role.isBuiltIn() ? null : others);
    }
}
