package dev.ambit.application.events;

import dev.ambit.domain.input.Text;
import java.util.function.Function;

/**
 * The channels {@code NAME:ID} that an application adds. The write that changes one calls {@code Draft.announce}.
 *
 * @param rightTo takes an id and may read the database; it runs for a new subscription and after each announcement
 */
public record ChannelKind(String name, Function<String, Right> rightTo) {
    public ChannelKind {
        Text.name("name", name);
        if (Channel.isBuiltIn(name)) {
            throw new IllegalArgumentException("The channel kind " + name + " is Ambit's own");
        }
    }
}
