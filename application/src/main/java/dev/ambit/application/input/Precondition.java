package dev.ambit.application.input;

import org.jspecify.annotations.Nullable;

/** What the caller believes is stored. It is tested under the write lock, so two editors cannot both pass. */
public interface Precondition<T> {

    /** The argument is null if nothing is stored. */
    boolean holds(@Nullable T current);

    static <T> Precondition<T> none() {
        return current -> true;
    }

    default void require(@Nullable T current) {
        if (!holds(current)) {
            throw new Refused(
                    Refused.Kind.OUTDATED, "It has changed since you read it; read it again and repeat your change");
        }
    }
}
