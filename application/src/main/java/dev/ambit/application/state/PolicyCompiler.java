package dev.ambit.application.state;

import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleDefinition;
import dev.ambit.domain.policy.RoleName;

/** The port to the policy language. */
public interface PolicyCompiler {

    /** Loads a policy file, or throws {@link BadFile} with every mistake in it. */
    Policy compile(String fileName, String text);

    /**
     * Compiles a custom role, which may include roles of the policy, or throws {@link InvalidInput} naming the field,
     * such as {@code allow[0].when}.
     */
    Role compile(RoleName name, RoleDefinition definition, Policy policy);
}
