package dev.ambit.application.identity;

import dev.ambit.domain.api.Internal;
import org.jspecify.annotations.Nullable;

/** The port to a cache for many threads that clients cannot make grow. It may forget any entry at any time. */
@Internal
public interface BoundedCache<K, V> {

    /** Makes an empty cache for about this many entries. */
    @Internal
    interface Factory {
        <K, V> BoundedCache<K, V> create(int capacity);
    }

    @Nullable
    V get(K key);

    void put(K key, V value);

    void remove(K key);
}
