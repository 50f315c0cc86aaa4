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
            JWSAlgorithm.ES512);

    /** What the JWT says if its signature holds. A refusal never repeats any of the token. */
    VerifiedJwt read(SignedJWT jwt, Instant now) throws ParseException {
        JWSHeader header = jwt.getHeader();
        JOSEObjectType type = header.getType();
        require(ALGORITHMS.contains(header.getAlgorithm()), "is not signed with an RSA or ECDSA algorithm");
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
        return new VerifiedJwt(
                subject(sent), prose(sent.get("name")), prose(sent.get("email")), claim(sent, rolesClaim), expiresAt);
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

    /** A name such as {@code realm_access.roles} is a path, unless a claim has that very name. */
    private static @Nullable Object claim(Map<?, ?> claims, String name) {
        int dot = name.indexOf('.');
        if (dot < 0 || claims.containsKey(name)) {
            return claims.get(name);
        }
        return claims.get(name.substring(0, dot)) instanceof Map<?, ?> inner
                ? claim(inner, name.substring(dot + 1))
                : null;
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
