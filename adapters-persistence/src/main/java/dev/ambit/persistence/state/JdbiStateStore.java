package dev.ambit.persistence.state;

import dev.ambit.application.state.Changes;
import dev.ambit.application.state.Draft;
import dev.ambit.application.state.Revision;
import dev.ambit.application.state.StateStore;
import dev.ambit.application.state.Topic;
import dev.ambit.domain.directory.Grant;
import dev.ambit.persistence.audit.AuditTable;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.scim.ScimCounts;
import dev.ambit.persistence.state.Rows.ConfirmationRow;
import dev.ambit.persistence.state.Rows.MarkRow;
import dev.ambit.persistence.state.Rows.PolicyRow;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jspecify.annotations.Nullable;

/** The shared state in PostgreSQL. */
public final class JdbiStateStore implements StateStore {
    static final String CHANNEL = "ambit_revisions";

    private static final RowMapping ROWS = RowMapping.INSTANCE;
    private static final RowMapper<Revision> REVISION =
            (row, context) -> new Revision(row.getLong("number"), row.getLong("stamp"));
    /** A node that is further behind than this loads everything again. */
    private static final int REVISIONS_KEPT = 10_000;
    /** After a write of this many rows the planner's statistics are renewed, rather than left to autovacuum. */
    private static final int MANY_ROWS = 10_000;

    static final Duration PROBE_TIMEOUT = Duration.ofSeconds(3);

    private final Database database;
    private final AuditTable audit;

    public JdbiStateStore(Database database, AuditTable audit) {
        this.database = database;
        this.audit = audit;
    }

    @Override
    public Revision revision() {
        return database.apart(handle -> {
            Database.limitSilence(handle, PROBE_TIMEOUT);
            return head(handle, "");
        });
    }

    @Override
    public Revision readSince(Revision known, Sink sink) {
        return database.read(handle -> handle.isInTransaction()
                ? read(handle, known, sink)
                : handle.inTransaction(transaction -> {
                    transaction.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY");
                    return read(transaction, known, sink);
                }));
    }

    private static Revision read(Handle handle, Revision known, Sink sink) {
        Revision head = head(handle, "");
        Optional<Long> stamp = handle.select("SELECT stamp FROM revisions WHERE number = ?", known.number())
                .mapTo(long.class)
                .findOne();
        boolean inLog = stamp.equals(Optional.of(known.stamp()));
        if (!inLog && (stamp.isPresent() || known.number() > head.number())) {
            sink.lost(known);
        }
        new StateReader(handle, inLog ? topicsSince(handle, known) : Set.of(Topic.EVERYTHING), sink).read();
        return head;
    }

    private static Set<Topic> topicsSince(Handle handle, Revision known) {
        Set<Topic> topics = handle.select(
                        "SELECT DISTINCT unnest(topics) FROM revisions WHERE number > ?", known.number())
                .mapTo(String.class)
                .map(text -> text.split(":", 2))
                .map(parts -> new Topic(Topic.Kind.valueOf(parts[0]), parts[1]))
                .set();
        return topics.contains(Topic.EVERYTHING) ? Set.of(Topic.EVERYTHING) : topics;
    }

    @Override
    public <T> T writing(Function<Transaction, T> work) {
        return database.transaction(handle -> {
            Revision head = head(handle, " FOR UPDATE");
            return work.apply(new Transaction() {
                @Override
                public Revision revision() {
                    return head;
                }

                @Override
                public Revision append(Draft draft, Set<Topic> topics) {
                    Revision next = new Revision(
                            head.number() + 1, ThreadLocalRandom.current().nextLong());
                    store(handle, draft);
                    audit.append(handle, draft.now(), out -> new ChangeRecords(draft, next.number(), out).writeAll());
                    announce(handle, next, topics);
                    return next;
                }
            });
        });
    }

    @Override
    public <T> T transacting(@Nullable String lock, Function<Consumer<Draft>, T> work) {
        return database.transaction(handle -> {
            if (lock != null) {
                // Hashed here, since the name may hold text from a request that the database cannot take.
                byte[] name = database.schema().qualify(lock).getBytes(StandardCharsets.UTF_8);
                handle.execute(
                        "SELECT pg_advisory_xact_lock(?)",
                        UUID.nameUUIDFromBytes(name).getMostSignificantBits());
            }
            String channel = database.schema().qualify(CHANNEL);
            return work.apply(draft -> draft.changes()
                    .announcements()
                    .forEach(topic -> handle.execute("SELECT pg_notify(?, ?)", channel, topic.key())));
        });
    }

    @Override
    public Optional<String> mark(String name) {
        return database.read(handle -> handle.select("SELECT fingerprint FROM marks WHERE name = ?", name)
                .mapTo(String.class)
                .findOne());
    }

    @Override
    public Optional<String> policyLastPublishedBy(String author) {
        return database.read(handle -> handle.select(
                        "SELECT text FROM policies WHERE published_by = ? ORDER BY version DESC LIMIT 1", author)
                .mapTo(String.class)
                .findOne());
    }

    private static void store(Handle handle, Draft draft) {
        Changes changes = draft.changes();
        Table.POLICIES.apply(
                handle,
                changes.policies(),
                policy -> new PolicyRow(
                        policy.version(), policy.text(), draft.author().name(), draft.now()));
        Table.SCOPES.apply(handle, changes.scopes(), ROWS::row);
        Table.SUBJECTS.apply(handle, changes.subjects(), ROWS::row);
        ScimCounts.follow(handle, draft);
        Table.ROLES.apply(handle, changes.roles(), ROWS::row);
        List<UUID> changed = changes.grants().stream()
                .filter(change -> change.before() != null && change.after() != null)
                .map(change -> change.latest().id())
                .toList();
        if (!changed.isEmpty()) {
            handle.createUpdate("UPDATE grants SET made_at = granted_at WHERE id = ANY(:ids) AND made_at IS NULL")
                    .bindArray("ids", UUID.class, changed)
                    .execute();
        }
        Table.GRANTS.apply(handle, changes.grants(), ROWS::row);
        JdbiFeeds.forget(handle, changes);
        Table.TOKENS.apply(handle, changes.tokens(), ROWS::row);
        Table.RESOURCES.apply(handle, changes.resources(), ROWS::row);
        Table.MARKS.put(
                handle,
                changes.marks().entrySet().stream()
                        .map(mark -> new MarkRow(mark.getKey(), mark.getValue()))
                        .toList());
        Table.CONFIRMATIONS.put(
                handle,
                changes.confirmations().entrySet().stream()
                        .map(entry -> new ConfirmationRow(
                                entry.getKey().value(),
                                entry.getValue().source().name(),
                                entry.getValue().at(),
                                entry.getValue().lapsesAt()))
                        .toList());
        changes.subjects().stream()
                .filter(change -> change.after() == null)
                .forEach(change -> handle.execute(
                        "DELETE FROM confirmations WHERE subject = ?",
                        change.latest().id().value()));
        if (!changes.expiries().isEmpty()) {
            handle.createUpdate("UPDATE grants SET recorded_expiry = expires_at WHERE id = ANY(:ids)")
                    .bindArray(
                            "ids",
                            UUID.class,
                            changes.expiries().stream().map(Grant::id).toList())
                    .execute();
        }
        if (changes.scopes().size()
                        + changes.subjects().size()
                        + changes.grants().size()
                        + changes.resources().size()
                > MANY_ROWS) {
            handle.execute("ANALYZE (SKIP_LOCKED) scopes, subjects, grants, resources");
        }
    }

    private void announce(Handle handle, Revision next, Set<Topic> topics) {
        handle.createQuery("""
                        WITH moved AS (UPDATE head SET number = :number, stamp = :stamp),
                             logged AS (INSERT INTO revisions VALUES (:number, :stamp, :topics)),
                             pruned AS (DELETE FROM revisions WHERE number = :number - :kept)
                        SELECT CAST(pg_notify(:channel, '') AS text)""")
                .bind("number", next.number())
                .bind("stamp", next.stamp())
                .bind(
                        "topics",
                        topics.stream()
                                .map(topic -> topic.kind() + ":" + topic.key())
                                .toArray(String[]::new))
                .bind("kept", REVISIONS_KEPT)
                .bind("channel", database.schema().qualify(CHANNEL))
                .mapTo(String.class)
                .one();
    }

    private static Revision head(Handle handle, String lock) {
        return handle.select("SELECT number, stamp FROM head" + lock)
                .map(REVISION)
                .one();
    }
}
