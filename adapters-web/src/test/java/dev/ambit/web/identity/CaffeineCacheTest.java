package dev.ambit.web.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CaffeineCacheTest {
    private final CaffeineCache<Integer, String> cache = new CaffeineCache<>(100);

    @Test
    void clientsCannotMakeItGrow() {
        IntStream.range(0, 10_000).forEach(key -> cache.put(key, "value"));

        assertThat(IntStream.range(0, 10_000)
                        .filter(key -> cache.get(key) != null)
                        .count())
                .isEqualTo(100);
    }

    @Test
    void aRemovedEntryIsGone() {
        cache.put(1, "value");
        assertThat(cache.get(1)).isEqualTo("value");

        cache.remove(1);

        assertThat(cache.get(1)).isNull();
    }
}
