package dev.ambit.persistence.state;

import static java.util.Objects.requireNonNullElse;

import dev.ambit.application.access.SearchRepository;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.decision.Candidates;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.Timestamps;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.database.Select;
import dev.ambit.persistence.sql.RowPredicate;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/** Searches of the resources, grants and subjects tables, by keyset. */
public final class JdbiSearches implements SearchRepository {
    private static final String EVERYONE = """
            SELECT id FROM subjects WHERE type = :type AND active AND id > :after ORDER BY id LIMIT :most""";
    private static final String HOLDERS = """
            SELECT DISTINCT subject FROM grants
            WHERE (role = ANY(:anywhere) OR (role = ANY(:placed) AND (scope IS NULL OR scope = ANY(:scopes))))
              AND (starts_at IS NULL OR starts_at <= :at) AND (expires_at IS NULL OR expires_at > :at)
              AND subject > :after
            ORDER BY subject LIMIT :most""";

    record IdRow(String id) {}

    private final Database database;

    public JdbiSearches(Database database) {
        this.database = database;
    }

    @Override
    public Page<String> resources(RowFilter filter, String type, PageRequest page) {
        List<IdRow> rows = new Select("SELECT id FROM resources", RowPredicate.overJson(filter, "id", "attributes"))
                .where("type = :type", "type", type)
                .where("id > :after", "after", page.after())
                .rows(database, IdRow.class, "id", page);
        return page.page(rows, IdRow::id).map(IdRow::id);
    }

    @Override
    public List<SubjectId> candidates(
            Candidates candidates, String subjectType, Instant at, @Nullable String after, int most) {
        return database.read(handle -> {
            Query query = candidates.everyone()
                    ? handle.createQuery(EVERYONE).bind("type", subjectType)
                    : handle.createQuery(HOLDERS)
                            .bind("anywhere", texts(candidates.anywhere()))
                            .bind("placed", texts(candidates.placed()))
                            .bind("scopes", texts(candidates.scopes()))
                            .bind("at", Timestamps.toMicros(at));
            return query.bind("after", requireNonNullElse(after, ""))
                    .bind("most", most)
                    .mapTo(String.class)
                    .map(SubjectId::new)
                    .list();
        });
    }

    private static String[] texts(Collection<?> values) {
        return values.stream().map(Object::toString).toArray(String[]::new);
    }
}
