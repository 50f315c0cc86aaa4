package dev.ambit.application.directory.edits;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.access.Authority;
import dev.ambit.application.directory.GrantRules;
import dev.ambit.application.input.Refused;
import dev.ambit.application.state.Draft;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.directory.Admission;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.RoleName;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a scope's aliases and default role must fit, and what they need of their author, once the draft is whole. */
@Internal
public record AdmissionRules(Draft draft, Authority authority) {
    /** For a scope that was put. Others in the same write may have given up an alias, or brought the role. */
    public void check(ScopeId id) {
        Scope scope = requireNonNull(draft.scope(id.value()));
        Scope before = draft.base().scope(id.value());
        Admission was = before == null ? Admission.NONE : before.admission();
        Admission is = scope.admission();
        if (!was.aliases().containsAll(is.aliases())) {
            for (String alias : is.aliases()) {
                draft.scopesWithAlias(alias).stream()
                        .filter(other -> !other.equals(id))
                        .findFirst()
                        .ifPresent(other -> {
                            throw Refused.conflict("aliases: the scope " + Text.quote(other.value()) + " has the alias "
                                    + Text.quote(alias) + " too");
                        });
            }
            authority.delegate(delegation -> delegation.ofAlias(id));
        }
        RoleName role = is.defaultRole();
        if (role != null && !Objects.equals(role, was.defaultRole())) {
            checkDefaultRole(scope, draft, draft.policy());
            authority.delegate(delegation -> delegation.ofDefaultRole(id, role));
        }
    }

    /** Throws {@link Refused} unless the scope's default role, if it has one, can be granted there. */
    public static void checkDefaultRole(Scope scope, Directory directory, Policy policy) {
        RoleName role = scope.admission().defaultRole();
        if (role != null) {
            GrantRules.checkPlace(GrantRules.role("default_role", role, scope.id(), directory, policy), scope);
        }
    }

    /** The custom role that is the scope's default; null if that is none or the policy's. */
    public static @Nullable CustomRole customDefaultOf(@Nullable Scope scope, Directory directory) {
        RoleName role = scope == null ? null : scope.admission().defaultRole();
        return scope == null || role == null ? null : directory.customRoleAt(scope.id(), role);
    }
}
