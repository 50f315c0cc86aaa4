package dev.ambit.web.identity;

/** What a browser needs to sign in with the authorization code flow and PKCE. The endpoints are http or https URLs. */
public record SignIn(String issuer, String clientId, String authorizationEndpoint, String tokenEndpoint) {}
