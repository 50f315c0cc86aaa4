package dev.ambit.domain.decision;

import dev.ambit.domain.condition.Attributes;
import org.jspecify.annotations.Nullable;

/**
 * The resource of a question.
 *
 * @param id null for one that has none yet, or for a type as a whole
 * @param given what the asker says of it, which overrides what is stored
 * @param stored what Ambit has stored of it; null if it has nothing, or has not looked
 */
public record Resource(
        @Nullable String id, Attributes given, @Nullable Attributes stored) {
    /** A resource of which nothing is known. */
    public static final Resource ANY = new Resource(null, Attributes.NONE, null);

    public static Resource of(@Nullable String id, Attributes given) {
        return new Resource(id, given, null);
    }

    /** The same, with one more attribute given; null makes it unknown. */
    public Resource with(String attribute, @Nullable Object value) {
        return new Resource(id, given.with(attribute, value), stored);
    }

    public Resource withStored(@Nullable Attributes attributes) {
        return new Resource(id, given, attributes);
    }
}
