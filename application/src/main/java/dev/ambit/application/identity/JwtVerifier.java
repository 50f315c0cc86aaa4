package dev.ambit.application.identity;

/** The port that checks a JWT against the identity provider's keys. */
public interface JwtVerifier {
    /**
     * Throws {@link dev.ambit.application.input.Refused} unless the JWT is good now.
     *
     * @param hash its fingerprint, which costs too much to take twice in one request
     */
    VerifiedJwt verify(String jwt, String hash);
}
