package dev.ambit.application.state;

import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.StoredResource;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The port to the stored resources, which stay in the database. A read that fails throws; it never finds nothing. */
public interface ResourceRepository {

    /** The attributes of those that are stored. */
    Map<StoredResource.Key, Attributes> attributesOf(Collection<StoredResource.Key> keys);

    /** The filter is of {@code ambit.resources}; the type is null for all. */
    Page<StoredResource> list(RowFilter filter, @Nullable String type, PageRequest page);

    /** Streams every resource of a type, for checking them against a new policy. */
    void forEach(String type, Consumer<StoredResource> action);
}
