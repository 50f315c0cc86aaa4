package dev.ambit.application.violations.carbon;

import dev.ambit.application.access.Caller;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.policy.RoleName;

/** Classes that break the rules on purpose, as if they were in the carbon application. */
public final class CarbonViolations {

    private CarbonViolations() {}

    public record Entry(String createdBy) {}

    public record ComparesTheOwner(Entry entry, Caller caller) {
        boolean isMine() {
            return caller.id().value().equals(entry.createdBy());
        }
    }

    public record LooksAtARole(Grant grant, RoleName wanted) {
        boolean hasRole() {
            return grant.terms().role().equals(wanted);
        }
    }
}
