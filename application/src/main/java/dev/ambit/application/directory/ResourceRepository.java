package dev.ambit.application.directory;

/** The port to the stored resources, which stay in the database. A read that fails throws; it never finds nothing. */
public interface ResourceRepository {

    /** The attributes of those that are stored. */
    Map<StoredResource.Key, Attributes> attributesOf(Collection<StoredResource.Key> keys);

    /** The filter is of {@code ambit.resources}; the type is null for all. */
    Page<StoredResource> list(RowFilter filter, @Nullable String type, PageRequest page);

    /** Streams every resource of a type, for checking them against a new policy. */
    void forEach(String type, Consumer<StoredResource> action);
}
