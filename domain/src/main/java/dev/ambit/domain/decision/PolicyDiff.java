package dev.ambit.domain.decision;

import dev.ambit.domain.decision.diff.PolicyComparison;
import dev.ambit.domain.decision.diff.SubjectComparison;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.RoleName;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares two policies by what they mean, not by how they are written. It can show a difference between two conditions
 * that only deeper reasoning would prove equal; it never hides one.
 */
public final class PolicyDiff {

    private final Policy before;
    private final Policy after;
    private final PolicyComparison comparison;

    public PolicyDiff(Policy before, Policy after) {
        this(before, after, Set.of());
    }

    /** Also tells where other roles than before make someone one of the holders to whom these grants go. */
    public static PolicyDiff given(Policy before, Policy after, Stream<Grant> toHolders, Instant now) {
        return new PolicyDiff(
                before,
                after,
                toHolders
                        .map(Grant::terms)
                        .filter(terms -> !terms.validity().isOver(now))
                        .flatMap(terms -> Stream.ofNullable(terms.holders()))
                        .flatMap(holders -> Stream.ofNullable(holders.role()))
                        .collect(Collectors.toSet()));
    }

    private PolicyDiff(Policy before, Policy after, Set<RoleName> withHolders) {
        this.before = before;
        this.after = after;
        this.comparison = new PolicyComparison(before, after, withHolders);
    }

    public boolean isEmpty() {
        return comparison.isEmpty();
    }

    /** Whether a role includes others than it did. Where it allows the same, only grants to holders can tell. */
    public boolean changesIncludes() {
        return comparison.changesIncludes();
    }

    /** Whether they differ in words that decide nothing: names, descriptions, reasons, and the order of permissions. */
    public boolean isReworded() {
        return comparison.isReworded();
    }

    public List<Setting> settings() {
        return comparison.settings();
    }

    /** The roles of the policies that changed. */
    public List<Difference> roles() {
        return comparison.roles();
    }

    /** What everyone gains and loses by each rule; a deny rule that is added is a loss. */
    public List<Difference> rules() {
        return comparison.rules();
    }

    /** The custom roles that changed; each directory holds them as compiled under its own policy. */
    public List<Difference> customRoles(Directory was, Directory is) {
        return comparison.customRoles(was, is);
    }

    /** Compares subjects at an instant, where the two directories differ only in how custom roles are compiled. */
    public SubjectDiff subjects(Directory was, Directory is, Instant now) {
        return subjects(was, is, now, true);
    }

    /** Compares subjects at an instant, where the directory changes along with the policy. */
    public SubjectDiff subjectsAcross(Directory was, Directory is, Instant now) {
        return subjects(was, is, now, false);
    }

    private SubjectDiff subjects(Directory was, Directory is, Instant now, boolean sameDirectory) {
        return new SubjectDiff(new SubjectComparison(
                comparison, new Pdp(before, was, now).inputs(), new Pdp(after, is, now).inputs(), sameDirectory));
    }
}
