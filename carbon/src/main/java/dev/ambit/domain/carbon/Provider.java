package dev.ambit.domain.carbon;

import java.util.Locale;

/** How an entry came in. The application sets it, never a client, since the policy decides by it. */
public enum Provider {
    MANUAL,
    CSV,
    API;

    public static Provider named(String spelling) {
        return valueOf(spelling.toUpperCase(Locale.ROOT));
    }

    public String spelling() {
        return name().toLowerCase(Locale.ROOT);
    }
}
