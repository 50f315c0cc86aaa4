package dev.ambit.domain.decision;

/** A grant that a request brings along and that is not stored. */
public record PassedGrant(Role role, @Nullable ScopeId scope, Validity validity, Narrowing narrowing) {
    private static final RoleName UNNAMED = new RoleName("passed-permissions");

    /** The stand-in role of a grant that lists permissions of its own. */
    public static Role roleOf(Collection<Permission> permissions) {
        return Role.allowing(UNNAMED, "", permissions);
    }
}
