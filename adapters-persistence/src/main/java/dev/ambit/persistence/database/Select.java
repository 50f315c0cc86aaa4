package dev.ambit.persistence.database;

import dev.ambit.application.input.PageRequest;
import dev.ambit.application.state.Ids;
import dev.ambit.persistence.sql.RowPredicate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/**
 * A list query under a row filter, with optional conditions. All SQL given here is the repository's own; values are
 * only ever bound.
 */
public final class Select {
    private final String source;
    private final List<RowPredicate> predicates = new ArrayList<>();
    private final List<String> conditions = new ArrayList<>();
    private final Map<String, Object> values = new HashMap<>();
    private String permitted;

    /** The source is the query up to its {@code WHERE}. */
    public Select(String source, RowPredicate predicate) {
        this.source = source;
        this.predicates.add(predicate);
        this.permitted = predicate.sql();
    }

    /** Adds a condition that reads {@code :name}, unless the value is null. A list is bound as {@code text[]}. */
    public Select where(String condition, String name, @Nullable Object value) {
        return value == null ? this : where(condition).bind(name, value);
    }

    public Select where(String condition) {
        conditions.add("(" + condition + ")");
        return this;
    }

    /** Adds a second row filter, which a row must pass as well. */
    public Select where(RowPredicate predicate) {
        predicates.add(predicate);
        return where(predicate.sql());
    }

    public Select bind(String name, Object value) {
        values.put(
                name,
                value instanceof Collection<?> list
                        ? list.stream().map(Object::toString).toArray(String[]::new)
                        : value);
        return this;
    }

    /**
     * Lets these rows through whatever the filter says.
     *
     * @deprecated the trail then disagrees with the answer; ask for a filter that has these rows
     */
    @Deprecated
    public Select orOwn(String condition, String name, Object value) {
        permitted = "(" + permitted + " OR " + condition + ")";
        return bind(name, value);
    }

    /** Rows are records whose components are named like the columns. */
    public <R> List<R> rows(Database database, Class<R> row, String order, PageRequest page) {
        return run(database, row, sql() + " ORDER BY " + order + " LIMIT " + page.toFetch());
    }

    /** Runs a query that reads the selected rows as the table {@code matching}. */
    public <R> List<R> within(Database database, Class<R> row, String query) {
        return run(database, row, "WITH matching AS (" + sql() + ") " + query);
    }

    /** How many rows match the conditions given so far. */
    public long count(Database database) {
        return within(database, Count.class, "SELECT count(*) FROM matching")
                .get(0)
                .count();
    }

    /** The one row of a count. */
    public record Count(long count) {}

    private String sql() {
        return source + " WHERE " + permitted
                + conditions.stream().map(c -> " AND " + c).collect(Collectors.joining());
    }

    private <R> List<R> run(Database database, Class<R> row, String sql) {
        return database.read(handle -> {
            try (Query query = RowPredicate.query(handle, sql, predicates)) {
                return query.bindMap(values).map(ConstructorMapper.of(row)).list();
            }
        });
    }

    /** The sort key of a list that is ordered by a UUID; null on the first page. */
    public static @Nullable UUID uuidAfter(PageRequest page) {
        return page.after() == null ? null : Ids.parse(page.after()).orElseThrow(PageRequest::badCursor);
    }
}
