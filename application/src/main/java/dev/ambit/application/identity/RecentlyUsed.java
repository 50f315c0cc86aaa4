package dev.ambit.application.identity;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A map for many threads that forgets what was used longest ago.
 *
 * @deprecated all its readers share one lock; take a {@link BoundedCache.Factory}
 */
@Deprecated
public final class RecentlyUsed<K, V> implements BoundedCache<K, V> {
    private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final int capacity;

    public RecentlyUsed(int capacity) {
        this.capacity = capacity;
    }

    @Override
    public synchronized @Nullable V get(K key) {
        return entries.get(key);
    }

    @Override
    public synchronized void put(K key, V value) {
        entries.put(key, value);
        if (entries.size() > capacity) {
            entries.remove(entries.keySet().iterator().next());
        }
    }

    @Override
    public synchronized void remove(K key) {
        entries.remove(key);
    }
}
