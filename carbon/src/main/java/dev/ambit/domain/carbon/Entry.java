package dev.ambit.domain.carbon;

import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.SubjectId;
import java.util.UUID;

/** One recorded emission. Only its {@link Emission} ever changes, so no edit can alter who may touch it. */
public record Entry(UUID id, Section section, SubjectId createdBy, Provider provider, Emission emission) {
    public Entry with(Emission other) {
        return new Entry(id, section, createdBy, provider, other);
    }

    /** What the PDP is told of it. */
    public Resource resource() {
        return Resource.of(
                id.toString(), section.resourceOf(createdBy, provider).given());
    }
}
