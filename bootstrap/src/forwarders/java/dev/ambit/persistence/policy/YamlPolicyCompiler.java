package dev.ambit.persistence.policy;

import dev.ambit.application.state.PolicyCompiler;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleDefinition;
import dev.ambit.domain.policy.RoleName;

/**
 * Forwards to the class that took its place.
 *
 * @deprecated use {@link dev.ambit.files.policy.YamlPolicyCompiler}
 */
@Deprecated
public final class YamlPolicyCompiler implements PolicyCompiler {
    private final PolicyCompiler moved = new dev.ambit.files.policy.YamlPolicyCompiler();

    @Override
    public Policy compile(String fileName, String text) {
        return moved.compile(fileName, text);
    }

    @Override
    public Role compile(RoleName name, RoleDefinition definition, Policy policy) {
        return moved.compile(name, definition, policy);
    }
}
