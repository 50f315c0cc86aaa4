package dev.ambit.domain.directory;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.Text;

/**
 * Who administers a grant or a scope: Ambit itself, or a provider under a name of its own. Each source changes and
 * withdraws only what carries its name.
 */
public record Source(String name) {
    /** Made in Ambit. */
    public static final Source LOCAL = new Source("local");
    /** Brought by a JWT. */
    public static final Source CLAIMS = new Source("claims");
    /** Pushed by an identity provider through SCIM. */
    public static final Source SCIM = new Source("scim");

    /** Passed with a question. */
    public static final Source REQUEST = new Source("request");
    /** The source of a provider or a confirmation that names none, as none could in the first release. */
    @SuppressWarnings("deprecation")
    public static final Source UNNAMED_PROVIDER = Origin.firstProvider();

    public Source {
        Text.id("source", name);
    }

    public boolean isLocal() {
        return equals(LOCAL);
    }

    /** Whether its grants count only while it confirms them. SCIM tells of each change, so its silence is no doubt. */
    @Internal
    public boolean needsConfirmation() {
        return !isLocal() && !equals(SCIM);
    }

    @Override
    public String toString() {
        return name;
    }
}
