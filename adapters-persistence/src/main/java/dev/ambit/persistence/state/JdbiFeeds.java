package dev.ambit.persistence.state;

import dev.ambit.application.directory.EntryKind;
import dev.ambit.application.directory.FeedRepository;
import dev.ambit.application.state.Change;
import dev.ambit.application.state.Changes;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.state.Rows.FeedEntryRow;
import dev.ambit.persistence.state.Rows.GrantRow;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jspecify.annotations.Nullable;

/** The tables of what feeds listed, and of whom they deactivated. */
@Internal
public final class JdbiFeeds implements FeedRepository {
    private static final String SELECT = """
            SELECT feed, delegated, kind, key, active, binding, was.*
            FROM feed_entries LEFT JOIN jsonb_populate_record(CAST(NULL AS grants), listed_grant) was ON true
            WHERE kind = ? AND\s""";
    private static final int FETCH_SIZE = 5000;
    private static final int MANY_ROWS = 1000;

    private final Database database;

    public JdbiFeeds(Database database) {
        this.database = database;
    }

    @Override
    public List<Listing> of(String feed, EntryKind kind, boolean delegated, String sender) {
        return listings("feed = ? AND (delegated = ? OR sender = ?)", kind.spelling(), feed, delegated, sender);
    }

    @Override
    public List<Listing> about(EntryKind kind, Collection<String> names) {
        return names.isEmpty() ? List.of() : listings("about = ANY(?)", kind.spelling(), names.toArray(String[]::new));
    }

    @Override
    public void replace(List<Listing> removed, List<Listing> stored, String sender) {
        List<Change<Listing>> changes = Stream.concat(
                        removed.stream().map(listing -> new Change<>(listing, null, "")),
                        stored.stream().map(listing -> new Change<>(null, listing, "")))
                .toList();
        database.transaction(handle -> {
            Table.FEED_ENTRIES.apply(
                    handle,
                    changes,
                    listing -> new FeedEntryRow(
                            listing.feed(),
                            listing.delegated(),
                            listing.kind().spelling(),
                            listing.key(),
                            listing.about(),
                            listing.grant() == null ? null : RowMapping.INSTANCE.row(listing.grant()),
                            listing.active(),
                            listing.binding(),
                            sender));
            // A plan that was made while the tables were small would compare every row with every name.
            return changes.size() > MANY_ROWS
                    ? handle.execute("ANALYZE (SKIP_LOCKED) feed_entries, feed_deactivations")
                    : 0;
        });
    }

    @Override
    public Set<SubjectId> deactivatedAmong(Collection<SubjectId> subjects) {
        return database.read(
                handle -> handle.createQuery("SELECT subject FROM feed_deactivations WHERE subject = ANY(?)")
                        .bind(0, ids(subjects.stream()))
                        .mapTo(String.class)
                        .map(SubjectId::new)
                        .set());
    }

    @Override
    public void noteDeactivated(Collection<SubjectId> subjects) {
        database.transaction(handle -> update(
                handle,
                "INSERT INTO feed_deactivations SELECT unnest(?) ON CONFLICT DO NOTHING",
                ids(subjects.stream())));
    }

    /** Part of every write, whoever makes it, so that nothing a feed once said applies to what is another thing now. */
    static void forget(Handle handle, Changes changes) {
        update(
                handle,
                "DELETE FROM feed_deactivations WHERE subject = ANY(?)",
                subjects(changes, (before, after) -> !before.active() && (after == null || after.active())));
        update(
                handle,
                "DELETE FROM feed_entries WHERE kind IN ('subjects', 'grants') AND about = ANY(?)",
                subjects(changes, (before, after) -> after == null));
        update(
                handle,
                "DELETE FROM feed_entries WHERE delegated AND kind = 'subjects' AND key = ANY(?)",
                subjects(changes, (before, after) -> after != null && !Objects.equals(before.home(), after.home())));
        update(
                handle,
                "DELETE FROM feed_entries WHERE delegated AND kind = 'grants' AND key = ANY(?)",
                changes.grants().stream()
                        .filter(change -> change.after() == null)
                        .map(change -> change.latest().id().toString())
                        .toArray(String[]::new));
    }

    private static String[] subjects(Changes changes, BiPredicate<Subject, @Nullable Subject> which) {
        return ids(changes.subjects().stream()
                .filter(change -> change.before() != null && which.test(change.before(), change.after()))
                .map(change -> change.latest().id()));
    }

    private static String[] ids(Stream<SubjectId> subjects) {
        return subjects.map(SubjectId::value).toArray(String[]::new);
    }

    private static int update(Handle handle, String sql, String[] keys) {
        return keys.length == 0 ? 0 : handle.createUpdate(sql).bind(0, keys).execute();
    }

    private List<Listing> listings(String condition, Object... values) {
        return database.read(handle -> handle.select(SELECT + condition, values)
                .setFetchSize(FETCH_SIZE)
                .registerRowMapper(ConstructorMapper.factory(GrantRow.class))
                .map(row -> {
                    EntryKind kind = EntryKind.spelled(row.getColumn("kind", String.class));
                    return new Listing(
                            row.getColumn("feed", String.class),
                            row.getColumn("delegated", Boolean.class),
                            kind,
                            row.getColumn("key", String.class),
                            kind == EntryKind.GRANTS ? RowMapping.INSTANCE.grant(row.getRow(GrantRow.class)) : null,
                            row.getColumn("active", Boolean.class),
                            row.getColumn("binding", Boolean.class));
                })
                .list());
    }
}
