package dev.ambit.domain.policy;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * One entry of a role's {@code allow} list.
 *
 * @param declaredBy the role that lists it, which may be an included one
 * @param index its position in that list, from 0
 */
public record Allowance(
        RoleName declaredBy, int index, Set<Permission> permissions, Reach reach, boolean own, When when) {

    public Allowance {
        permissions = Collections.unmodifiableSet(new LinkedHashSet<>(permissions));
    }
}
