package dev.ambit.domain.directory;

import dev.ambit.domain.input.Text;
import java.time.Instant;
import java.util.UUID;

/** A stored grant, with who last set its terms, when and why. */
public record Grant(UUID id, GrantTerms terms, Origin origin, String reason, String grantedBy, Instant grantedAt) {

    public Grant {
        Text.prose("reason", reason);
    }
}
