package dev.ambit.web.identity;

import org.jspecify.annotations.Nullable;

/** What a browser needs to sign in with the authorization code flow and PKCE. The endpoints are http or https URLs. */
public record SignIn(
        String issuer,
        String clientId,
        String authorizationEndpoint,
        String tokenEndpoint,
        @Nullable String endSessionEndpoint) {
    /** With an issuer that offers no sign-out. */
    public SignIn(String issuer, String clientId, String authorizationEndpoint, String tokenEndpoint) {
        this(issuer, clientId, authorizationEndpoint, tokenEndpoint, null);
    }
}
