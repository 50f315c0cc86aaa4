package dev.ambit.application.violations;

import dev.ambit.application.access.Caller;
import dev.ambit.application.input.Counted;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Facts;
import dev.ambit.domain.decision.Pdp;
import dev.ambit.domain.decision.Plan;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.persistence.database.Database;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jdbi.v3.core.Jdbi;

/** Classes that break the rules on purpose, as if they were use cases. */
public final class ApplicationViolations {

    private ApplicationViolations() {}

    public record KnowsAnAdapter(Database database) {}

    public record KnowsAFramework(Jdbi jdbi) {}

    public interface UnfilteredRepository {
        Page<Grant> list(PageRequest page);
    }

    public interface UnfilteredCount {
        Counted<Grant> list(PageRequest page);
    }

    public record ReadsTheClock(Grant grant) {
        boolean isActive() {
            return grant.terms().validity().contains(Instant.now());
        }
    }

    public record ReadsAllowances(Role role) {
        boolean mayEdit() {
            return !role.allowancesFor(BuiltIns.EDIT_GRANTS).isEmpty();
        }
    }

    public record ReadsRules(List<Policy> policies) {
        boolean hasRules() {
            return policies.stream().map(Policy::rules).anyMatch(rules -> !rules.isEmpty());
        }
    }

    public record EvaluatesAWhen(Condition when, Facts facts) {
        boolean holds() {
            return when.bind(facts) == Condition.Constant.TRUE;
        }
    }

    public record AsksWithoutAudit(Pdp pdp, Principal principal) {
        boolean mayEdit() {
            return pdp.plan(principal, BuiltIns.EDIT_GRANTS).check(Resource.ANY).permitted();
        }
    }

    public record GrantManager(Grant grant) {}

    public record ComparesTheOwner(String createdBy, Caller caller) {
        boolean isMine() {
            return caller.id().value().equals(createdBy);
        }
    }

    public record ComparesThePrincipal(Grant grant, Caller caller) {
        boolean isMine() {
            return Objects.equals(grant.terms().subject(), caller.principal().id());
        }
    }

    public record LooksAmongTheOwners(List<SubjectId> owners, Caller caller) {
        boolean isMine() {
            return owners.contains(caller.id());
        }
    }

    public record LooksAtARole(Grant grant, RoleName wanted) {
        boolean hasRole() {
            return wanted.equals(grant.terms().role());
        }
    }

    public record LooksAtARolesName(RoleName name) {
        boolean isAdministrator() {
            return name.value().endsWith("admin");
        }
    }

    public record SwitchesOnARole(RoleName name) {
        int rank() {
            return switch (name.value()) {
                case "owner" -> 2;
                case "editor" -> 1;
                default -> 0;
            };
        }
    }

    public record WidensTheCondition(RowFilter filter, Condition mine) {
        Condition rows() {
            return Condition.any(filter.condition(), mine);
        }
    }

    public record ReadsBranches(Plan plan) {
        boolean mayEdit() {
            return !plan.allows().isEmpty();
        }
    }
}
