package dev.ambit.application.violations.carbon;

/** Classes that break the rules on purpose, as if they were in the carbon application. */
public final class CarbonViolations {

    private CarbonViolations() {}

    public record Entry(String createdBy) {}
}
