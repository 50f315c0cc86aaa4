package dev.ambit.web.identity;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.ambit.application.identity.VerifiedJwt;
import dev.ambit.application.input.Refused;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a JWT must say, apart from its signature, and under which names it gives its subject, roles and groups.
 *
 * @param issuerAlias another value that {@code iss} may have
 * @param accessTokensOnly whether to refuse ID tokens, and tokens that are good only with proof of a key
 */
public record JwtRules(
        String issuer,
        String audience,
        String subjectClaim,
        String rolesClaim,
        String audienceClaim,
        @Nullable String issuerAlias,
        List<String> groupsClaims,
        boolean accessTokensOnly) {
    private static final Instant LAST_STORABLE = Instant.parse("9999-12-31T00:00:00Z");
    /** An issuer whose clock runs a little ahead makes tokens that are not valid yet. Expiry has no such leeway. */
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(10);

    private static final Set<String> TYPES = Set.of("jwt", "at+jwt", "application/jwt", "application/at+jwt");
    private static final Set<JWSAlgorithm> ALGORITHMS = Set.of(
            JWSAlgorithm.RS256,
            JWSAlgorithm.RS384,
            JWSAlgorithm.RS512,
            JWSAlgorithm.PS256,
            JWSAlgorithm.PS384,
            JWSAlgorithm.PS512,
            JWSAlgorithm.ES256,
            JWSAlgorithm.ES384,
            JWSAlgorithm.ES512,
            JWSAlgorithm.EdDSA,
            JWSAlgorithm.Ed25519,
            JWSAlgorithm.Ed448);

    public JwtRules {
        groupsClaims = List.copyOf(groupsClaims);
    }

    /** With the audience in {@code aud}, no groups, and ID tokens too. */
    public JwtRules(String issuer, String audience, String subjectClaim, String rolesClaim) {
        this(issuer, audience, subjectClaim, rolesClaim, "aud", null, List.of(), false);
    }

    /** What the JWT says if its signature holds. A refusal repeats the one claim at fault, and no more of the token. */
    VerifiedJwt read(SignedJWT jwt, Instant now) throws ParseException {
        Claims claims = new Claims(jwt.getPayload().toJSONObject());
        checkKind(jwt.getHeader(), claims);
        require(
                claims.get("iss") instanceof String named && (named.equals(issuer) || named.equals(issuerAlias)),
                "is from another issuer",
                claims,
                "iss");
        require(claims.texts(audienceClaim).contains(audience), "is for another audience", claims, audienceClaim);
        for (String time : List.of("exp", "nbf", "iat")) {
            require(!claims.has(time) || claims.get(time) instanceof Number, "is malformed", claims, time);
        }
        JWTClaimsSet times = jwt.getJWTClaimsSet();
        if (times.getExpirationTime() == null) {
            throw refused("has no 'exp' claim");
        }
        Instant expiresAt = times.getExpirationTime().toInstant();
        require(now.isBefore(expiresAt), "has expired", claims, "exp");
        require(
                times.getNotBeforeTime() == null
                        || !now.plus(CLOCK_SKEW)
                                .isBefore(times.getNotBeforeTime().toInstant()),
                "is not valid yet",
                claims,
                "nbf");
        Object roles = claims.get(rolesClaim);
        return new VerifiedJwt(
                subject(claims),
                claims.prose("name"),
                claims.prose("email"),
                roles,
                expiresAt,
                roles == null ? whyNoRoles(claims) : null,
                issuedAt(times),
                groupsClaims.stream()
                        .flatMap(path -> claims.texts(path).stream())
                        .toList(),
                whyGroupsAreMissing(claims));
    }

    private void checkKind(JWSHeader header, Claims claims) {
        if (!ALGORITHMS.contains(header.getAlgorithm())) {
            throw refused("is not signed with an RSA or ECDSA algorithm, or with EdDSA: "
                    + Claims.said("alg", header.getAlgorithm()));
        }
        String type =
                header.getType() == null ? "jwt" : header.getType().getType().toLowerCase(Locale.ROOT);
        if (!TYPES.contains(type)) {
            throw refused("is not an access or ID token: " + Claims.said("typ", header.getType()));
        }
        if (accessTokensOnly) {
            require(!claims.has("cnf"), "is bound to a key, of which Ambit takes no proof", claims, "cnf");
            claims.signOfAnotherKind(type.endsWith("at+jwt")).ifPresent(sign -> {
                throw refused("is not an access token: " + claims.said(sign));
            });
        }
    }

    private static Instant issuedAt(JWTClaimsSet times) {
        Instant said = times.getIssueTime() == null
                ? Instant.EPOCH
                : times.getIssueTime().toInstant();
        return said.isBefore(Instant.EPOCH) || said.isAfter(LAST_STORABLE) ? Instant.EPOCH : said;
    }

    private String whyNoRoles(Claims claims) {
        return "The JWT has no claim " + Text.quote(rolesClaim) + ", so it brings no role"
                + claims.leftOut(rolesClaim).map(why -> ": " + why).orElse("");
    }

    /** A claim that is simply absent means no groups, which is how most issuers say so. */
    private @Nullable String whyGroupsAreMissing(Claims claims) {
        return groupsClaims.stream()
                .flatMap(path -> claims
                        .leftOut(path)
                        .map(why -> "The JWT lacks the groups of the claim " + Text.quote(path) + ": " + why)
                        .stream())
                .findFirst()
                .orElse(null);
    }

    /** A number that is not a {@code Long} may have been rounded, and so could be someone else's. */
    private SubjectId subject(Claims claims) {
        Object value = claims.get(subjectClaim);
        if (!(value instanceof String || value instanceof Long)) {
            throw refused("has no '" + subjectClaim + "' claim that is text or a whole number"
                    + (value == null ? "" : ": " + claims.said(subjectClaim)));
        }
        try {
            SubjectId id = new SubjectId(value.toString());
            require(!id.isReserved(), "is not valid for an id of Ambit's own", claims, subjectClaim);
            return id;
        } catch (InvalidInput e) {
            throw refused("has a subject id that " + e.problem() + ": " + claims.said(subjectClaim));
        }
    }

    private static void require(boolean holds, String problem, Claims claims, String atFault) {
        if (!holds) {
            throw refused(problem + ": " + claims.said(atFault));
        }
    }

    static Refused refused(String problem) {
        return new Refused(Refused.Kind.UNAUTHENTICATED, "The JWT " + problem);
    }
}
