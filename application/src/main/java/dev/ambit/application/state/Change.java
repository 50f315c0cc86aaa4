package dev.ambit.application.state;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** One thing created (no {@code before}), replaced, or removed (no {@code after}), and why. */
public record Change<T>(@Nullable T before, @Nullable T after, String reason) {

    /** The thing as it is now or, if it was removed, as it last was. */
    public T latest() {
        return requireNonNull(after != null ? after : before);
    }
}
