package dev.ambit.application.access;

import dev.ambit.domain.decision.RowFilter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The port that turns a row filter into SQL for an application's own table. */
public interface SqlRenderer {

    /** An application's column for an attribute; the type is null where it is the attribute's own. */
    record Column(@Nullable String name, @Nullable String type) {}

    /** How the application wants its SQL: the placeholder is {@code ?}, {@code $} or {@code %s}. */
    record Dialect(String placeholder, Map<String, Column> columns) {
        public static final Dialect DEFAULT = new Dialect("?", Map.of());
    }

    /** A predicate that is safe to join with AND. Each parameter is a string, number, boolean or list of these. */
    record Sql(String where, List<Object> params) {}

    /** Throws {@link InvalidInput}, naming a field such as {@code sql.columns.unit_id}, whatever the filter's kind. */
    Sql render(RowFilter filter, Dialect dialect);
}
