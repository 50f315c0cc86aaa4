package dev.ambit.domain.violations;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.ambit.application.state.Ledger;
import java.sql.Connection;

/** Classes that break the rules on purpose, as if they were in the domain. */
public final class DomainViolations {

    private DomainViolations() {}

    public record KnowsAUseCase(Ledger ledger) {}

    public record KnowsAFramework(@JsonProperty("unit_id") String unit) {}

    public record KnowsTheDatabase(Connection connection) {}
}
