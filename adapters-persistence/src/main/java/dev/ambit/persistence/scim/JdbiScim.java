package dev.ambit.persistence.scim;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.input.Counted;
import dev.ambit.application.input.Page;
import dev.ambit.application.scim.ScimFilter;
import dev.ambit.application.scim.ScimRepository;
import dev.ambit.application.scim.ScimResource;
import dev.ambit.application.scim.ScimResource.Kind;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.database.Select;
import dev.ambit.persistence.database.StoredJson;
import dev.ambit.persistence.sql.RowPredicate;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jspecify.annotations.Nullable;

/** The table of Users and Groups. */
@Internal
public final class JdbiScim implements ScimRepository {
    private static final String ROWS =
            "SELECT id, position, document, " + FilterSql.ACTIVE + " AS active, created, modified FROM scim_resources";
    private static final Map<String, String> COLUMNS =
            Map.of(Term.Attribute.ID, "id", BuiltIns.TYPE, "type", BuiltIns.HOME, "home");

    /** A stored resource; only a User has {@code active}. */
    public record Row(
            String id,
            Map<String, Object> document,
            @Nullable Boolean active,
            Instant created,
            Instant modified) {
        ScimResource as(Kind kind) {
            Map<String, Object> whole = new LinkedHashMap<>(document);
            if (active != null) {
                whole.put(ScimResource.ACTIVE, active);
            }
            return new ScimResource(kind, id, whole, created, modified, List.of());
        }
    }

    /** Where a page lies: how many match in all, between which positions it is, and how many of those come before it. */
    public record Place(long total, long first, long last, long skipped) {}

    private final Database database;

    public JdbiScim(Database database) {
        this.database = database;
    }

    @Override
    public Optional<ScimResource> find(Kind kind, String id) {
        return database.read(
                handle -> handle.select(ROWS + " WHERE id = ? AND kind = ? AND document IS NOT NULL", id, kind.name())
                        .map(ConstructorMapper.of(Row.class))
                        .map(row -> row.as(kind))
                        .findOne());
    }

    /** One snapshot of the database serves the total and the page, so that they agree. */
    @Override
    public Counted<ScimResource> list(RowFilter visible, Kind kind, ScimFilter filter, long skipped, int most) {
        RowPredicate permitted = RowPredicate.of(visible, COLUMNS);
        boolean whole = filter.equals(ScimFilter.EVERYTHING);
        Function<String, Select> from = source -> {
            Select select = new Select(source, permitted).where("kind = :kind", "kind", kind.name());
            return whole ? select : FilterSql.narrow(select, filter);
        };
        return database.transaction(handle -> {
            handle.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
            // The best plan depends on the values, and one made while the table was small would read it all.
            handle.execute("SET LOCAL plan_cache_mode = force_custom_plan");
            Place place = whole && !permitted.reads(Term.Attribute.ID)
                    ? place(from.apply("SELECT block, size FROM scim_counts"), ScimCounts.BLOCK, skipped, most)
                    : place(
                            from.apply("SELECT position AS block, 1 AS size FROM scim_resources")
                                    .where("document IS NOT NULL"),
                            1,
                            skipped,
                            most);
            List<Row> rows = most == 0 || skipped >= place.total()
                    ? List.of()
                    : from.apply(ROWS)
                            .where("position >= :first", "first", place.first())
                            .where("position <= :last", "last", place.last())
                            .within(
                                    database,
                                    Row.class,
                                    "SELECT * FROM matching ORDER BY position OFFSET " + place.skipped() + " LIMIT "
                                            + most);
            return new Counted<>(
                    new Page<>(rows.stream().map(row -> row.as(kind)).toList(), null), place.total());
        });
    }

    /** Adds up the sizes of blocks that are so many positions wide, to find those which hold the page. */
    private Place place(Select blocks, int width, long skipped, int most) {
        return blocks.bind("width", width)
                .bind("skipped", skipped)
                .bind("end", skipped + most)
                .within(database, Place.class, """
                , summed AS (SELECT block, sum(size) AS size, sum(sum(size)) OVER (ORDER BY block) AS upto
                             FROM matching GROUP BY block),
                  marked AS (SELECT *, upto > :skipped AND upto - size < :end AS shown FROM summed)
                SELECT coalesce(max(upto), 0) AS total,
                       coalesce(min(block) FILTER (WHERE shown), 0) * :width AS first,
                       (coalesce(max(block) FILTER (WHERE shown), 0) + 1) * :width - 1 AS last,
                       :skipped - coalesce(min(upto - size) FILTER (WHERE shown), 0) AS skipped
                FROM marked""")
                .get(0);
    }

    @Override
    public Optional<String> idOfUserName(String userName) {
        return database.read(
                handle -> handle.select("SELECT id FROM scim_resources WHERE user_name = ?", FilterSql.fold(userName))
                        .mapTo(String.class)
                        .findOne());
    }

    @Override
    public void put(ScimResource resource, String type, @Nullable ScopeId home) {
        Map<String, Object> document = new LinkedHashMap<>(resource.document());
        if (resource.kind() == Kind.USER) {
            document.remove(ScimResource.ACTIVE);
        }
        database.read(handle -> {
            boolean isNew = positionOf(handle, resource.kind(), resource.id()).isEmpty();
            handle.createUpdate("""
                    INSERT INTO scim_resources
                    VALUES (:id, :kind, (SELECT coalesce(max(position) + 1, 0) FROM scim_resources WHERE kind = :kind),
                            CAST(:document AS json), CAST(:folded AS jsonb), nullif(:userName, ''),
                            nullif(:displayName, ''), nullif(:externalId, ''), :type, :home, :created, :modified)
                    ON CONFLICT (id, kind) DO UPDATE SET
                        position = coalesce(scim_resources.position, excluded.position), document = excluded.document,
                        folded = excluded.folded, user_name = excluded.user_name, display_name = excluded.display_name,
                        external_id = excluded.external_id, type = excluded.type, home = excluded.home,
                        created = excluded.created, modified = excluded.modified""")
                    .bind("id", resource.id())
                    .bind("kind", resource.kind().name())
                    .bind("document", StoredJson.write(document))
                    .bind("folded", StoredJson.write(requireNonNull(FilterSql.foldAll(document))))
                    .bind(
                            "userName",
                            resource.kind() == Kind.USER ? FilterSql.fold(resource.text(ScimResource.USER_NAME)) : "")
                    .bind("displayName", FilterSql.fold(resource.text(ScimResource.DISPLAY_NAME)))
                    .bind("externalId", resource.text(ScimResource.EXTERNAL_ID))
                    .bind("type", type)
                    .bind("home", ScopeId.valueOf(home))
                    .bind("created", resource.created())
                    .bind("modified", resource.modified())
                    .execute();
            if (isNew) {
                ScimCounts.recount(handle, resource.kind(), positionOf(handle, resource.kind(), resource.id()));
            }
            return isNew;
        });
    }

    @Override
    public void deleteUser(SubjectId id) {
        database.read(handle -> {
            List<Long> position = positionOf(handle, Kind.USER, id.value());
            handle.execute("""
                    UPDATE scim_resources SET position = NULL, document = NULL, folded = NULL, user_name = NULL,
                                              display_name = NULL, external_id = NULL
                    WHERE id = ? AND kind = 'USER'""", id.value());
            ScimCounts.recount(handle, Kind.USER, position);
            return position;
        });
    }

    @Override
    public boolean isDeletedUser(SubjectId id) {
        return database.read(handle -> handle.select(
                        "SELECT EXISTS (SELECT FROM scim_resources WHERE id = ? AND kind = 'USER' AND document IS NULL)",
                        id.value())
                .mapTo(boolean.class)
                .one());
    }

    /** One or none. */
    private static List<Long> positionOf(Handle handle, Kind kind, String id) {
        return handle.select(
                        "SELECT position FROM scim_resources WHERE id = ? AND kind = ? AND document IS NOT NULL",
                        id,
                        kind.name())
                .mapTo(Long.class)
                .list();
    }
}
