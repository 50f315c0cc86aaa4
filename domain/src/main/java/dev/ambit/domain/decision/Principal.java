package dev.ambit.domain.decision;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.SubjectId;
import java.util.List;
import java.util.stream.Stream;

/**
 * The subject of a question, with whatever its credential or the request adds to what is stored.
 *
 * @param properties override stored attributes one by one
 * @param claimedRoles entries of the form {@code ROLE@global} or {@code ROLE@KIND:SCOPE}
 * @param limits all of them apply
 * @param groups names that an identity provider has for groups; each makes a member of the scope with that alias
 * @param signedIn whether the subject itself came with a JWT, so that nothing remembered from another one counts
 */
public record Principal(
        SubjectId id,
        String type,
        Attributes properties,
        List<String> claimedRoles,
        List<PassedGrant> passedGrants,
        List<Limits> limits,
        List<String> groups,
        boolean signedIn) {
    public Principal {
        groups = List.copyOf(groups);
        claimedRoles = List.copyOf(claimedRoles);
        passedGrants = List.copyOf(passedGrants);
        limits = List.copyOf(limits);
    }

    /** One who brings no groups. */
    public Principal(
            SubjectId id,
            String type,
            Attributes properties,
            List<String> claimedRoles,
            List<PassedGrant> passedGrants,
            List<Limits> limits) {
        this(id, type, properties, claimedRoles, passedGrants, limits, List.of(), false);
    }

    /** Whether it brings along anything that could be a grant. */
    boolean bringsGrants() {
        return !claimedRoles.isEmpty() || !passedGrants.isEmpty() || !groups.isEmpty();
    }

    /** Another subject of this type, who brings along the same. */
    public Principal named(SubjectId other) {
        return new Principal(other, type, properties, claimedRoles, passedGrants, limits, groups, false);
    }

    /** A caller who asks about themselves is answered for the credential they use, with its limits and claims. */
    public Principal askedBy(Principal caller) {
        return !isSameAs(caller)
                ? this
                : new Principal(
                        id,
                        type,
                        properties,
                        Stream.concat(caller.claimedRoles.stream(), claimedRoles.stream())
                                .toList(),
                        passedGrants,
                        Stream.concat(caller.limits.stream(), limits.stream()).toList(),
                        Stream.concat(caller.groups.stream(), groups.stream()).toList(),
                        caller.signedIn);
    }

    /** Whether this credential adds roles or groups to what is stored of that subject. */
    public boolean bringsClaimsFor(SubjectId subject) {
        return id.equals(subject) && bringsGrants();
    }

    boolean isSameAs(Principal other) {
        return id.equals(other.id) && type.equals(other.type);
    }

    /** The subject as it is stored, with nothing added. */
    public static Principal of(SubjectId id, String type) {
        return new Principal(id, type, Attributes.NONE, List.of(), List.of(), List.of());
    }
}
