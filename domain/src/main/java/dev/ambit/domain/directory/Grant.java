package dev.ambit.domain.directory;

import dev.ambit.domain.input.Text;
import java.time.Instant;
import java.util.UUID;

/** A stored grant, with who last set its terms, when and why. */
@SuppressWarnings("InlineMeSuggester") // Its annotation would be a dependency of this module.
public record Grant(UUID id, GrantTerms terms, Source source, String reason, String grantedBy, Instant grantedAt) {

    public Grant {
        Text.prose("reason", reason);
    }

    /** @deprecated give a {@link Source} */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // This module has no Error Prone annotations.
    public Grant(UUID id, GrantTerms terms, Origin origin, String reason, String grantedBy, Instant grantedAt) {
        this(id, terms, origin.source(), reason, grantedBy, grantedAt);
    }

    /** @deprecated use {@link #source} */
    @Deprecated
    public Origin origin() {
        return Origin.of(source);
    }
}
