package dev.ambit.web.identity;

import dev.ambit.application.identity.JwtVerifier;
import dev.ambit.application.state.Fingerprint;
import dev.ambit.domain.api.Internal;
import dev.ambit.web.http.Request;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells a caller why their JWT brought no role, which no decision can: the PDP sees only the roles that came. */
@Internal
public final class ClaimWarnings {
    public static final ClaimWarnings NONE = new ClaimWarnings(null);

    private final @Nullable JwtVerifier verifier;

    /** The verifier is null where roles do not come from claims. */
    public ClaimWarnings(@Nullable JwtVerifier verifier) {
        this.verifier = verifier;
    }

    /** The verifier remembers the JWT from the request's authentication, so asking again costs no signature. */
    public Optional<String> of(Request request) {
        String authorization = request.header("Authorization");
        if (verifier == null || authorization == null || request.caller().token() != null) {
            return Optional.empty();
        }
        String jwt = authorization.substring(authorization.indexOf(' ') + 1).strip();
        return Optional.ofNullable(verifier.verify(jwt, Fingerprint.of(jwt)).whyNoRoles());
    }
}
