package dev.ambit.domain.directory;

import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleDefinition;
import dev.ambit.domain.policy.RoleName;
import org.jspecify.annotations.Nullable;

/** A role defined in the directory, usable in its scope's subtree or, with no scope, everywhere. */
public record CustomRole(@Nullable ScopeId scope, RoleDefinition definition, Role role) {

    /** What a custom role is known by. */
    public record Key(@Nullable ScopeId scope, RoleName name) {
        @Override
        public String toString() {
            return scope == null ? name.value() : scope + "/" + name;
        }
    }

    public Key key() {
        return new Key(scope, role.name());
    }
}
