package dev.ambit.persistence.state;

import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.application.state.ResourceRepository;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.persistence.database.Database;
import dev.ambit.persistence.database.Select;
import dev.ambit.persistence.sql.RowPredicate;
import dev.ambit.persistence.state.Rows.ResourceRow;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jspecify.annotations.Nullable;

/** The resources table. */
public final class JdbiResources implements ResourceRepository {
    private static final Map<String, String> COLUMNS = Map.of(Term.Attribute.ID, "id", BuiltIns.TYPE, "type");
    private static final int FETCH_SIZE = 5000;

    private final Database database;

    public JdbiResources(Database database) {
        this.database = database;
    }

    @Override
    public Map<StoredResource.Key, Attributes> attributesOf(Collection<StoredResource.Key> keys) {
        return database.read(handle -> handle.createQuery(
                        "SELECT * FROM resources JOIN unnest(:types, :ids) AS wanted (type, id) USING (type, id)")
                .bind("types", keys.stream().map(StoredResource.Key::type).toArray(String[]::new))
                .bind("ids", keys.stream().map(StoredResource.Key::id).toArray(String[]::new))
                .map(ConstructorMapper.of(ResourceRow.class))
                .map(RowMapping.INSTANCE::resource)
                .collect(Collectors.toMap(StoredResource::key, StoredResource::attributes, (first, again) -> first)));
    }

    @Override
    public Page<StoredResource> list(RowFilter filter, @Nullable String type, PageRequest page) {
        Select select = new Select("SELECT * FROM resources", RowPredicate.of(filter, COLUMNS))
                .where("type = :type", "type", type);
        if (page.after() != null) {
            String[] key = page.after().split(":", 2);
            if (key.length < 2) {
                throw PageRequest.badCursor();
            }
            select.where("(type, id) > (:afterType, :afterId)")
                    .bind("afterType", key[0])
                    .bind("afterId", key[1]);
        }
        return page.page(select.rows(database, ResourceRow.class, "type, id", page), row -> row.type() + ":" + row.id())
                .map(RowMapping.INSTANCE::resource);
    }

    @Override
    public void forEach(String type, Consumer<StoredResource> action) {
        database.transaction(handle -> handle.select("SELECT * FROM resources WHERE type = ?", type)
                .setFetchSize(FETCH_SIZE)
                .map(ConstructorMapper.of(ResourceRow.class))
                .map(RowMapping.INSTANCE::resource)
                .forEachWithCount(action));
    }
}
