package dev.ambit.application.directory;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;

/**
 * Says that a file is the whole of what a source has, for the kinds of entry in it.
 *
 * @param confirmed whether it may withdraw so much that it looks cut short
 */
@Internal
public record Feed(String name, boolean confirmed) {
    private static final int LONGEST_NAME = 100;

    public Feed {
        if (Text.id("feed", name).length() > LONGEST_NAME || name.isBlank()) {
            throw new InvalidInput("feed", "must be a name of 1 to " + LONGEST_NAME + " characters");
        }
    }

    /** Of the subjects and scopes that it creates. The prefix keeps a feed from passing for a role provider. */
    public Source source() {
        return new Source("feed:" + name);
    }
}
