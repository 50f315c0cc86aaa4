package dev.ambit.application.violations.carbon;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.state.Ledger;
import dev.ambit.application.state.StateStore;
import dev.ambit.domain.decision.Branch;
import dev.ambit.persistence.carbon.JdbiEntries;
import java.util.Set;

/** Classes that break the rules on purpose, as if they were in the carbon application. */
public final class CarbonViolations {

    private CarbonViolations() {}

    public record Entry(String createdBy) {}

    public record UsesWhatIsNotOffered(StateStore store) {}

    public record UsesAnInternalType(Branch branch) {}

    public record CallsAnInternalMethod(Ledger ledger) {
        void tell() {
            ledger.announced(Set.of());
        }
    }

    public record LocksTheDirectory(Access access, Caller caller) {
        Object write() {
            return access.write(caller, (draft, guard) -> draft);
        }
    }

    public record KnowsItsOwnAdapter(JdbiEntries entries) {}
}
