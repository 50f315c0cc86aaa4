package dev.ambit.domain.carbon;

import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;

/** Where entries are kept: one module of one unit's year. It takes entries whether or not that year has a report yet. */
public record Section(Period period, CarbonModule module) {
    public ScopeId unit() {
        return period.unit();
    }

    /** What the PDP is told of every entry that this author adds here in this way. */
    public Resource resourceOf(SubjectId author, Provider provider) {
        return CarbonPermissions.inUnit(unit().value())
                .with(CarbonPermissions.OWNER, author.value())
                .with(CarbonPermissions.PROVIDER, provider.spelling());
    }

    @Override
    public String toString() {
        return unit() + "/" + period.year() + "/" + module.spelling();
    }
}
