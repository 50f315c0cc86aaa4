package dev.ambit.domain.directory;

import java.util.Locale;

/** Where a grant or a scope came from. Only the first two are ever stored. */
public enum Origin {
    LOCAL,
    ACCRED,
    CLAIMS,
    REQUEST;

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }
}
