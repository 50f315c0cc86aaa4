package dev.ambit.web.identity;

import com.nimbusds.jose.JOSEObjectType;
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
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a JWT must say, apart from its signature, and under which names it gives its subject and roles. */
public record JwtRules(String issuer, String audience, String subjectClaim, String rolesClaim) {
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

    /** What the JWT says if its signature holds. A refusal never repeats any of the token. */
    VerifiedJwt read(SignedJWT jwt, Instant now) throws ParseException {
        JWSHeader header = jwt.getHeader();
        JOSEObjectType type = header.getType();
        require(
                ALGORITHMS.contains(header.getAlgorithm()),
                "is not signed with an RSA or ECDSA algorithm, or with EdDSA");
        require(
                type == null || TYPES.contains(type.getType().toLowerCase(Locale.ROOT)),
                "is not an access or ID token");
        JWTClaimsSet claims = jwt.getJWTClaimsSet();
        require(issuer.equals(claims.getIssuer()), "is from another issuer");
        require(claims.getAudience().contains(audience), "is for another audience");
        require(claims.getExpirationTime() != null, "has no 'exp' claim");
        Instant expiresAt = claims.getExpirationTime().toInstant();
        require(now.isBefore(expiresAt), "has expired");
        require(
                claims.getNotBeforeTime() == null
                        || !now.plus(CLOCK_SKEW)
                                .isBefore(claims.getNotBeforeTime().toInstant()),
                "is not valid yet");
        Map<String, Object> sent = jwt.getPayload().toJSONObject();
        Object roles = claim(sent, rolesClaim);
        return new VerifiedJwt(
                subject(sent),
                prose(sent.get("name")),
                prose(sent.get("email")),
                roles,
                expiresAt,
                roles == null ? whyNoRoles(sent) : null);
    }

    /**
     * An issuer lists under {@code _claim_names} the claims that it serves elsewhere (OpenID Connect Core 5.6.2). Entra
     * ID does so for someone in too many groups, or says only {@code hasgroups}.
     */
    private String whyNoRoles(Map<String, Object> claims) {
        String lacks = "The JWT has no claim " + Text.quote(rolesClaim) + ", so it brings no role";
        if (claims.get("_claim_names") instanceof Map<?, ?> elsewhere
                && elsewhere.keySet().stream().anyMatch(name -> (rolesClaim + ".").startsWith(name + "."))) {
            return lacks + ": its issuer left the claim out for size (_claim_names), and Ambit does not fetch it";
        }
        return rolesClaim.equals("groups") && claims.containsKey("hasgroups")
                ? lacks + ": its issuer left the claim out for size (hasgroups), and Ambit does not fetch it"
                : lacks;
    }

    /** A number that is not a {@code Long} may have been rounded, and so could be someone else's. */
    private SubjectId subject(Map<String, Object> claims) {
        Object value = claim(claims, subjectClaim);
        if (!(value instanceof String || value instanceof Long)) {
            throw refused("has no '" + subjectClaim + "' claim that is text or a whole number");
        }
        try {
            return new SubjectId(value.toString());
        } catch (InvalidInput e) {
            throw refused("has a '" + subjectClaim + "' claim that " + e.problem());
        }
    }

    /**
     * A name such as {@code realm_access.roles} is a path, unless a claim has that very name. Any step may have dots of
     * its own, as a client id does; of several readings, the one with the shortest first step counts.
     */
    private static @Nullable Object claim(Map<?, ?> claims, String name) {
        if (claims.containsKey(name)) {
            return claims.get(name);
        }
        for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
            Object found = claims.get(name.substring(0, dot)) instanceof Map<?, ?> inner
                    ? claim(inner, name.substring(dot + 1))
                    : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static String prose(@Nullable Object claim) {
        try {
            return claim instanceof String text ? Text.prose("claim", text) : "";
        } catch (InvalidInput e) {
            return "";
        }
    }

    private static void require(boolean holds, String problem) {
        if (!holds) {
            throw refused(problem);
        }
    }

    static Refused refused(String problem) {
        return new Refused(Refused.Kind.UNAUTHENTICATED, "The JWT " + problem);
    }
}
