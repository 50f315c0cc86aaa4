package dev.ambit.domain.directory;

import java.util.Arrays;
import java.util.Locale;

/**
 * Where a grant or a scope came from.
 *
 * @deprecated it cannot tell providers apart; use {@link Source}
 */
@Deprecated
public enum Origin {
    LOCAL,
    ACCRED,
    CLAIMS,
    REQUEST,
    /** Any source that has no constant here. */
    OTHER;

    public static Origin of(Source source) {
        return Arrays.stream(values())
                .filter(origin -> origin.spelling().equals(source.name()))
                .findFirst()
                .orElse(OTHER);
    }

    static Source firstProvider() {
        return ACCRED.source();
    }

    public Source source() {
        return new Source(spelling());
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }
}
