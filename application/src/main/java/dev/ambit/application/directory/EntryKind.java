package dev.ambit.application.directory;

import dev.ambit.domain.api.Internal;
import java.util.Locale;

/** The lists of a directory file. */
@Internal
public enum EntryKind {
    SCOPES,
    SUBJECTS,
    ROLES,
    GRANTS,
    RESOURCES;

    public static EntryKind spelled(String spelling) {
        return valueOf(spelling.toUpperCase(Locale.ROOT));
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }
}
