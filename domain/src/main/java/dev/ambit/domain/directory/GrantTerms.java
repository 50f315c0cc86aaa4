package dev.ambit.domain.directory;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.policy.RoleName;
import org.jspecify.annotations.Nullable;

/** Who has which role where, when and on what. Two grants with equal terms are the same grant. */
public record GrantTerms(
        SubjectId subject, RoleName role, @Nullable ScopeId scope, Validity validity, Narrowing narrowing) {

    /** A permanent grant that is not narrowed; global where the scope is null. */
    public static GrantTerms of(SubjectId subject, RoleName role, @Nullable ScopeId scope) {
        return new GrantTerms(subject, role, scope, Validity.ALWAYS, Narrowing.NONE);
    }

    public GrantTerms during(Validity other) {
        return new GrantTerms(subject, role, scope, other, narrowing);
    }

    /** Who has which role where, for a message. */
    @Internal
    public String inWords() {
        return "grant of " + role + " to " + subject + (scope == null ? " (global)" : " at " + scope);
    }

    public GrantTerms narrowed(Narrowing other) {
        return new GrantTerms(subject, role, scope, validity, other);
    }
}
