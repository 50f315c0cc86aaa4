package dev.ambit.application.directory.edits;

import dev.ambit.application.state.Draft;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.SubjectId;
import java.util.Collection;

/** The port that finds the grants on one resource, which end with it so that none returns when its id is used again. */
@Internal
public interface ResourceGrants {

    /** At least everyone with a grant on the resource. */
    Collection<SubjectId> holdersOn(String type, String id);

    /** Reads every grant, which serves for things that are seldom deleted. */
    static ResourceGrants in(Snapshot snapshot) {
        return (type, id) -> snapshot.grants()
                .map(Grant::terms)
                .filter(terms -> terms.narrowing().names(type, id))
                .map(GrantTerms::subject)
                .distinct()
                .toList();
    }

    default void revoke(Draft draft, String type, String id) {
        holdersOn(type, id)
                .forEach(holder -> draft.revokeGrants(
                        holder,
                        grant -> grant.terms().narrowing().names(type, id),
                        "The resource that it names was deleted"));
    }
}
