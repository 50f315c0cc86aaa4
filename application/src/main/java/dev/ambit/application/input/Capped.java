package dev.ambit.application.input;

import java.util.List;

/** The first items of a list that may be too long to show, and how many there are in all. */
public record Capped<T>(List<T> items, int total) {
    public static <T> Capped<T> of(List<T> all, int limit) {
        return new Capped<>(all.stream().limit(limit).toList(), all.size());
    }
}
