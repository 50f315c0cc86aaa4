package dev.ambit.application.state;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An immutable map whose revisions share all the shards that an edit did not touch. */
final class ShardedMap<K, V> {
    private static final int SHARD_BITS = 10;
    private static final int SHARDS = 1 << SHARD_BITS;

    private final List<Map<K, V>> shards;

    private ShardedMap(List<Map<K, V>> shards) {
        this.shards = shards;
    }

    static <K, V> ShardedMap<K, V> empty() {
        return new ShardedMap<>(new ArrayList<>(Collections.<Map<K, V>>nCopies(SHARDS, new HashMap<>())));
    }

    @Nullable
    V get(K key) {
        return shards.get(shardOf(key)).get(key);
    }

    Stream<V> values() {
        return shards.stream().flatMap(shard -> shard.values().stream());
    }

    Editor<K, V> edit() {
        return new Editor<>(new ShardedMap<>(new ArrayList<>(shards)));
    }

    /** Takes the top bits of a scrambled hash, which leaves the low bits for the shard's own table. */
    private static int shardOf(Object key) {
        return (key.hashCode() * 0x9E3779B9) >>> (Integer.SIZE - SHARD_BITS);
    }

    /** Makes the next revision in place, copying a shard the first time it is written. Drop it once that is shared. */
    static final class Editor<K, V> {
        private final ShardedMap<K, V> next;
        private final BitSet copied = new BitSet(SHARDS);

        private Editor(ShardedMap<K, V> next) {
            this.next = next;
        }

        /** Null removes the key. */
        void put(K key, @Nullable V value) {
            int at = shardOf(key);
            if (!copied.get(at)) {
                next.shards.set(at, new HashMap<>(next.shards.get(at)));
                copied.set(at);
            }
            if (value == null) {
                next.shards.get(at).remove(key);
            } else {
                next.shards.get(at).put(key, value);
            }
        }

        ShardedMap<K, V> map() {
            return next;
        }
    }
}
