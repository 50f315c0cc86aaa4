package dev.ambit.persistence.policy;

import dev.ambit.domain.policy.RoleDefinition;
import dev.ambit.persistence.document.Fields;
import java.util.List;

/**
 * Forwards to the class that took its place.
 *
 * @deprecated use {@link dev.ambit.files.policy.WrittenRole}
 */
@Deprecated
public final class WrittenRole {
    public static final List<String> KEYS = dev.ambit.files.policy.WrittenRole.KEYS;
    public static final List<String> ALLOWANCE_KEYS = dev.ambit.files.policy.WrittenRole.ALLOWANCE_KEYS;

    private final RoleDefinition definition;

    public WrittenRole(Fields role) {
        definition = new dev.ambit.files.policy.WrittenRole(role).definition();
    }

    public RoleDefinition definition() {
        return definition;
    }
}
