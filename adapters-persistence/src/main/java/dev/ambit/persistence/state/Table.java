package dev.ambit.persistence.state;

import dev.ambit.application.state.Change;
import dev.ambit.persistence.database.StoredJson;
import dev.ambit.persistence.state.Rows.ConfirmationRow;
import dev.ambit.persistence.state.Rows.GrantRow;
import dev.ambit.persistence.state.Rows.MarkRow;
import dev.ambit.persistence.state.Rows.PolicyRow;
import dev.ambit.persistence.state.Rows.ResourceRow;
import dev.ambit.persistence.state.Rows.RoleRow;
import dev.ambit.persistence.state.Rows.ScopeRow;
import dev.ambit.persistence.state.Rows.SubjectRow;
import dev.ambit.persistence.state.Rows.TokenRow;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/** Writes rows in bulk: each chunk travels as one JSON array and is unpacked by PostgreSQL. */
final class Table<R extends Record> {
    static final Table<PolicyRow> POLICIES = new Table<>("policies", PolicyRow.class, PolicyRow::version, "version");
    static final Table<ScopeRow> SCOPES = new Table<>("scopes", ScopeRow.class, ScopeRow::id, "id");
    static final Table<SubjectRow> SUBJECTS = new Table<>("subjects", SubjectRow.class, SubjectRow::id, "id");
    static final Table<ConfirmationRow> CONFIRMATIONS = new Table<>(
            "confirmations", ConfirmationRow.class, row -> List.of(row.subject(), row.source()), "subject, source");
    static final Table<RoleRow> ROLES = new Table<>("custom_roles", RoleRow.class, RoleRow::key, "key");
    static final Table<GrantRow> GRANTS = new Table<>("grants", GrantRow.class, GrantRow::id, "id");
    static final Table<TokenRow> TOKENS = new Table<>("tokens", TokenRow.class, TokenRow::id, "id");
    static final Table<ResourceRow> RESOURCES =
            new Table<>("resources", ResourceRow.class, row -> List.of(row.type(), row.id()), "type, id");
    static final Table<MarkRow> MARKS = new Table<>("marks", MarkRow.class, MarkRow::name, "name");

    static final Table<Rows.FeedEntryRow> FEED_ENTRIES = new Table<>(
            "feed_entries",
            Rows.FeedEntryRow.class,
            row -> List.of(row.feed(), row.kind(), row.delegated(), row.key()),
            "feed, kind, delegated, key");

    private static final int CHUNK = 5000;

    private final Function<R, Object> key;
    private final String upsert;
    private final String delete;

    private Table(String name, Class<R> row, Function<R, Object> key, String keyColumns) {
        this.key = key;
        List<String> columns = Arrays.stream(row.getRecordComponents())
                .map(RecordComponent::getName)
                .map(field -> field.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT))
                .toList();
        String all = String.join(", ", columns);
        String given = " FROM jsonb_populate_recordset(CAST(NULL AS " + name + "), CAST(? AS jsonb))";
        upsert = "INSERT INTO " + name + " (" + all + ") SELECT " + all + given + " ON CONFLICT (" + keyColumns
                + ") DO UPDATE SET "
                + columns.stream()
                        .map(column -> column + " = excluded." + column)
                        .collect(Collectors.joining(", "));
        delete = "DELETE FROM " + name + " WHERE (" + keyColumns + ") IN (SELECT " + keyColumns + given + ")";
    }

    void put(Handle handle, List<R> rows) {
        apply(handle, rows.stream().map(row -> new Change<>(null, row, "")).toList(), Function.identity());
    }

    /** Within a chunk only the last change to a row counts; chunks go in order. */
    <T> void apply(Handle handle, List<Change<T>> changes, Function<T, R> toRow) {
        for (int from = 0; from < changes.size(); from += CHUNK) {
            Map<Object, R> kept = new LinkedHashMap<>();
            Map<Object, R> removed = new LinkedHashMap<>();
            for (Change<T> change : changes.subList(from, Math.min(changes.size(), from + CHUNK))) {
                R row = toRow.apply(change.latest());
                (change.after() == null ? kept : removed).remove(key.apply(row));
                (change.after() == null ? removed : kept).put(key.apply(row), row);
            }
            if (!removed.isEmpty()) {
                handle.execute(delete, StoredJson.write(removed.values()));
            }
            if (!kept.isEmpty()) {
                handle.execute(upsert, StoredJson.write(kept.values()));
            }
        }
    }
}
