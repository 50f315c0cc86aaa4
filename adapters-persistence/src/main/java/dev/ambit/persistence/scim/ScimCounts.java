package dev.ambit.persistence.scim;

import dev.ambit.application.scim.ScimResource.Kind;
import dev.ambit.application.state.Change;
import dev.ambit.application.state.Draft;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.Subject;
import dev.ambit.persistence.database.StoredJson;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Keeps the rows of Users and Groups in step with their subjects and scopes, and the counts with the rows. */
@Internal
public final class ScimCounts {
    /** How many positions one count stands for. A page skips fewer rows than this to reach its start. */
    static final int BLOCK = 512;

    private ScimCounts() {}

    /** Part of every write of the directory, whichever route it came by. */
    public static void follow(Handle handle, Draft draft) {
        Map<String, Map<String, @Nullable Object>> users = new HashMap<>();
        Map<String, Map<String, @Nullable Object>> groups = new HashMap<>();
        for (Change<Subject> change : draft.changes().subjects()) {
            Subject was = change.before();
            Subject is = change.after();
            if (was != null
                    && (is == null
                            || was.active() != is.active()
                            || !was.type().equals(is.type())
                            || !Objects.equals(was.home(), is.home()))) {
                users.put(
                        was.id().value(),
                        is == null
                                ? state(was.id().value(), null, null, false)
                                : state(is.id().value(), is.type(), is.home(), is.active()));
            }
        }
        for (Change<Scope> change : draft.changes().scopes()) {
            Scope was = change.before();
            Scope is = change.after();
            if (was != null
                    && was.source().equals(Source.SCIM)
                    && (is == null || !was.type().equals(is.type()))) {
                groups.put(was.id().value(), state(was.id().value(), is == null ? null : is.type(), null, true));
            }
        }
        follow(handle, Kind.USER, users.values(), draft.now());
        follow(handle, Kind.GROUP, groups.values(), draft.now());
    }

    /** With no type, it is gone. */
    private static Map<String, @Nullable Object> state(
            String id, @Nullable String type, @Nullable ScopeId home, boolean active) {
        Map<String, @Nullable Object> state = new HashMap<>(Map.of("id", id, "active", active));
        state.put("type", type);
        state.put("home", ScopeId.valueOf(home));
        return state;
    }

    private static void follow(
            Handle handle, Kind kind, Collection<Map<String, @Nullable Object>> states, Instant now) {
        if (states.isEmpty()) {
            return;
        }
        recount(
                handle,
                kind,
                handle.createQuery("""
                WITH given AS (SELECT * FROM jsonb_to_recordset(CAST(:states AS jsonb))
                                   AS given (id text COLLATE "C", type text, home text, active boolean)),
                     gone AS (DELETE FROM scim_resources r USING given
                              WHERE r.id = given.id AND r.id = ANY(:ids) AND kind = :kind
                                AND (given.type IS NULL OR (document IS NULL AND active))
                              RETURNING position),
                     kept AS (UPDATE scim_resources r SET type = given.type, home = given.home, modified = :now FROM given
                              WHERE r.id = given.id AND r.id = ANY(:ids) AND kind = :kind
                                AND given.type IS NOT NULL AND document IS NOT NULL
                              RETURNING position)
                SELECT position FROM gone WHERE position IS NOT NULL UNION SELECT position FROM kept""")
                        .bind("states", StoredJson.write(states))
                        .bind(
                                "ids",
                                states.stream()
                                        .map(state -> String.valueOf(state.get("id")))
                                        .toArray(String[]::new))
                        .bind("kind", kind.name())
                        .bind("now", now)
                        .mapTo(Long.class)
                        .list());
    }

    /** Counts the blocks of these positions again. The write lock keeps other writers out meanwhile. */
    static void recount(Handle handle, Kind kind, List<Long> positions) {
        positions.stream()
                .map(position -> position / BLOCK)
                .distinct()
                .forEach(block -> handle.createUpdate("""
                WITH old AS (DELETE FROM scim_counts WHERE kind = :kind AND block = :block)
                INSERT INTO scim_counts
                SELECT :kind, :block, type, home, count(*) FROM scim_resources
                WHERE kind = :kind AND position BETWEEN :first AND :last GROUP BY type, home""")
                        .bind("kind", kind.name())
                        .bind("block", block)
                        .bind("first", block * BLOCK)
                        .bind("last", (block + 1) * BLOCK - 1)
                        .execute());
    }
}
