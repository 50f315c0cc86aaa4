package dev.ambit.application.carbon.backoffice;

import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.Scope;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The units that a client asks for: each affiliation with all below it, and the single units. It is only ever joined
 * to a row filter with AND, so it can narrow an answer and never widen it.
 */
public record UnitChoice(List<String> affiliations, List<String> units) {
    /** Null if nothing was chosen. A choice of ids that are not stored is empty, which is not the same. */
    @Nullable
    Set<String> idsIn(Directory directory) {
        if (affiliations.isEmpty() && units.isEmpty()) {
            return null;
        }
        Set<String> ids = new HashSet<>();
        for (String affiliation : affiliations) {
            Scope top = directory.scope(affiliation);
            if (top != null && !ids.contains(affiliation)) {
                directory.subtree(top.id()).forEach(id -> ids.add(id.value()));
            }
        }
        ids.addAll(units);
        return ids;
    }
}
