package dev.ambit.domain.carbon;

import dev.ambit.domain.decision.Resource;
import java.util.Map;
import java.util.UUID;

/** One unit's report for a year, with the status of each module. */
public record Report(UUID id, Period period, Map<CarbonModule, ModuleStatus> statuses) {
    public Report {
        statuses = Map.copyOf(statuses);
    }

    public ModuleStatus status(CarbonModule module) {
        return statuses.getOrDefault(module, ModuleStatus.NOT_STARTED);
    }

    /** What the PDP is told of it. */
    public Resource resource() {
        return Resource.of(
                id.toString(), CarbonPermissions.inUnit(period.unit().value()).given());
    }
}
