package dev.ambit.domain.policy;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/** Allows or denies permissions to every subject. The reason is empty where the author gave none. */
public record Rule(String name, Effect effect, Set<Permission> permissions, When when, String reason) {

    /** What a rule does where its condition is true. */
    public enum Effect {
        ALLOW,
        DENY
    }

    public Rule {
        permissions = Collections.unmodifiableSet(new LinkedHashSet<>(permissions));
    }
}
