package dev.ambit.web.identity;

import dev.ambit.application.identity.JwtVerifier;
import dev.ambit.application.identity.VerifiedJwt;
import dev.ambit.application.state.Fingerprint;
import dev.ambit.domain.api.Internal;
import dev.ambit.web.http.Request;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a caller why their JWT brought no role or group, which no decision can: the PDP sees only what came. */
@Internal
public final class ClaimWarnings {
    public static final ClaimWarnings NONE = new ClaimWarnings(null, false);

    private final @Nullable JwtVerifier verifier;

    private final boolean rolesAreClaimed;

    /** The verifier is null where no issuer is set. */
    public ClaimWarnings(@Nullable JwtVerifier verifier, boolean rolesAreClaimed) {
        this.rolesAreClaimed = rolesAreClaimed;
        this.verifier = verifier;
    }

    /** The verifier remembers the JWT from the request's authentication, so asking again costs no signature. */
    public List<String> of(Request request) {
        String authorization = request.header("Authorization");
        if (verifier == null || authorization == null || request.caller().token() != null) {
            return List.of();
        }
        String jwt = authorization.substring(authorization.indexOf(' ') + 1).strip();
        VerifiedJwt said = verifier.verify(jwt, Fingerprint.of(jwt));
        return Stream.of(rolesAreClaimed ? said.whyNoRoles() : null, said.whyGroupsAreMissing())
                .filter(Objects::nonNull)
                .toList();
    }
}
