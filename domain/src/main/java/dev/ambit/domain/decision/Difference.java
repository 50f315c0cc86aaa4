package dev.ambit.domain.decision;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.Permission;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a role, a rule or a subject gains and loses by a change. The scope is that of a custom role. */
public record Difference(String name, @Nullable ScopeId scope, List<Access> gains, List<Access> losses) {

    /**
     * Permissions that are gained or lost in one place.
     *
     * @param scope the top of the place; null for everywhere, and for a role, which has no place until it is granted
     * @param where the place in words
     * @param when on which records; empty for all
     * @param unless the records among those for which nothing changes; empty for none
     */
    public record Access(
            List<Permission> permissions, @Nullable String scope, String where, String when, String unless) {}

    @Internal
    public boolean isEmpty() {
        return gains.isEmpty() && losses.isEmpty();
    }

    @Internal
    public Stream<Permission> permissions() {
        return Stream.concat(gains.stream(), losses.stream()).flatMap(access -> access.permissions().stream());
    }
}
