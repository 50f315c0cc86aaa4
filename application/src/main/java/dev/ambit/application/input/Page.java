package dev.ambit.application.input;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of a list, and the cursor of the next part; null at the end. */
public record Page<T>(List<T> items, @Nullable String next) {

    /** Every item of a list, fetched a page at a time as the stream is read. The first page is fetched at once. */
    public static <T> Stream<T> all(Function<PageRequest, Page<T>> list) {
        Function<@Nullable String, Page<T>> fetch = cursor -> list.apply(PageRequest.of(PageRequest.MAX_LIMIT, cursor));
        return Stream.iterate(
                        fetch.apply(null),
                        Objects::nonNull,
                        page -> page.next() == null ? null : fetch.apply(page.next()))
                .flatMap(page -> page.items().stream());
    }

    public <R> Page<R> map(Function<T, R> mapping) {
        return new Page<>(items.stream().map(mapping).toList(), next);
    }
}
