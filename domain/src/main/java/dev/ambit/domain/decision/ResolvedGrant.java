package dev.ambit.domain.decision;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.Validity;
import dev.ambit.domain.policy.Allowance;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleName;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A grant of any source, with its role looked up.
 *
 * @param granted the name in the grant
 * @param role what it counts as, after substitutions; null if it allows nothing at present
 * @param hiding whether it hides grants above it under {@code combine: nearest}
 * @param replaceable the role as granted; null where no substitution can replace it
 */
@Internal
public record ResolvedGrant(
        @Nullable UUID grantId,
        RoleName granted,
        @Nullable Role role,
        @Nullable ScopeId scope,
        Validity validity,
        Narrowing narrowing,
        Source source,
        boolean hiding,
        @Nullable Role replaceable) {

    public List<Allowance> allowancesFor(Permission permission) {
        return role == null ? List.of() : role.allowancesFor(permission);
    }

    public List<Allowance> allowances() {
        return role == null ? List.of() : role.allowances();
    }

    /** The scope that ties an allowance of this grant down; null where it holds everywhere. */
    @Nullable
    public ScopeId anchorOf(Allowance allowance) {
        return allowance.reach() == Reach.GLOBAL ? null : scope;
    }

    public HeldRole shown() {
        return new HeldRole(grantId, granted, scope, source, validity.expiresAt());
    }
}
