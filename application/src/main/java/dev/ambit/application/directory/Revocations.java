package dev.ambit.application.directory;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.SubjectId;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;

/** The port that remembers, for as long as the trail does, which grants were revoked or given another period. */
@Internal
public interface Revocations {

    /** The terms that these subjects' grants had before, each with when they last ended. */
    Map<GrantTerms, Instant> of(Collection<SubjectId> subjects);
}
