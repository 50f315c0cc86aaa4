package dev.ambit.domain.directory;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.input.Text;

/** A resource that Ambit keeps for searches and for checks that give only an id. */
public record StoredResource(Key key, Attributes attributes) {

    /** What a resource is known by. */
    public record Key(String type, String id) {
        public Key {
            Text.id("type", type);
            Text.id("id", id);
        }

        @Override
        public String toString() {
            return type + ":" + id;
        }
    }
}
