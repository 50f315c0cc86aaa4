package dev.ambit.application.access;

import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Policy;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The PDP said no. Only this package throws this, after a caller's decision has gone to the audit trail. */
public final class Denied extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Permission named;

    Denied(Decision decision, Policy.Denials denials) {
        super("Permission denied", null, false, false);
        this.named = denials == Policy.Denials.NAMED ? decision.permission() : null;
    }

    /** For a forwarded request that goes to no route, so that no permission is missing. */
    Denied() {
        super("Permission denied", null, false, false);
        this.named = null;
    }

    /** The missing permission, if the policy lets callers be told. */
    public Optional<Permission> named() {
        return Optional.ofNullable(named);
    }
}
