package dev.ambit.web.identity;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.factories.DefaultJWSSignerFactory;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.sun.net.httpserver.HttpExchange;
import dev.ambit.application.fixture.Loopback;
import dev.ambit.application.state.Fingerprint;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * An OpenID Connect issuer on loopback: discovery, keys, and the authorization code flow with PKCE, refresh tokens that work once, and signing out. Its authorization
 * endpoint shows no page, and signs in whoever {@link #signInAs} last named.
 */
public final class StandInIssuer implements AutoCloseable {
    public static final String AUDIENCE = "ambit-tests";

    private record Code(Map<String, String> asked, Map<String, Object> claims) {}

    private final Loopback server = new Loopback(this::answer);
    private final List<JWK> keys = new CopyOnWriteArrayList<>(List.of(newRsaKey()));
    private final Map<String, Code> codes = new ConcurrentHashMap<>();
    private final AtomicInteger keyReadings = new AtomicInteger();
    private volatile Map<String, Object> signedIn;
    private final Set<String> refreshTokens = ConcurrentHashMap.newKeySet();
    private volatile Map<String, String> lastAsked;
    private volatile String announced;
    private volatile boolean down;

    public String url() {
        return server.url();
    }

    /** The flags with which a server trusts this issuer, followed by the given ones. */
    public String[] flags(String... more) {
        return Stream.concat(Stream.of("--oidc-issuer", url(), "--oidc-audience", AUDIENCE), Stream.of(more))
                .toArray(String[]::new);
    }

    /** A JWT that is good for a year. Further claims are names and values in turn; null takes a claim away. */
    public String token(Object subject, Object... more) {
        return sign(key(), claims(subject, more));
    }

    public Map<String, Object> claims(Object subject, Object... more) {
        long now = Instant.now().getEpochSecond();
        Map<String, Object> claims = new HashMap<>(Map.of(
                "iss",
                url(),
                "aud",
                AUDIENCE,
                "sub",
                subject,
                "iat",
                now,
                "exp",
                now + Duration.ofDays(365).toSeconds()));
        for (int i = 0; i < more.length; i += 2) {
            claims.put((String) more[i], more[i + 1]);
        }
        claims.values().removeIf(Objects::isNull);
        return claims;
    }

    public static String sign(JWK key, Map<String, Object> claims) {
        return sign(
                key,
                new JWSHeader.Builder(JWSAlgorithm.parse(key.getAlgorithm().getName()))
                        .keyID(key.getKeyID())
                        .build(),
                claims);
    }

    public static String sign(JWK key, JWSHeader header, Map<String, Object> claims) {
        try {
            JWSObject jwt = new JWSObject(header, new Payload(claims));
            jwt.sign(new DefaultJWSSignerFactory().createJWSSigner(key, header.getAlgorithm()));
            return jwt.serialize();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Who the next sign-ins are for. Until this is called they end in {@code access_denied}. */
    public void signInAs(Object subject, Object... more) {
        signedIn = claims(subject, more);
    }

    /** The parameters of the last sign-in or sign-out. */
    public Map<String, String> lastAsked() {
        return lastAsked;
    }

    /** No refresh token works after this. */
    public void endSessions() {
        refreshTokens.clear();
    }

    /** The key that signs: the one published last. */
    public JWK key() {
        return keys.get(keys.size() - 1);
    }

    public void publish(JWK key) {
        keys.add(key);
    }

    public void withdraw(JWK key) {
        keys.remove(key);
    }

    public int keyReadings() {
        return keyReadings.get();
    }

    public void setDown(boolean down) {
        this.down = down;
    }

    /** Makes the discovery document name another issuer. */
    public void announce(String issuer) {
        announced = issuer;
    }

    public static JWK newRsaKey() {
        try {
            return new RSAKeyGenerator(2048)
                    .algorithm(JWSAlgorithm.RS256)
                    .keyID(UUID.randomUUID().toString())
                    .generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    public static JWK newEcKey(String id) {
        try {
            return new ECKeyGenerator(Curve.P_256)
                    .algorithm(JWSAlgorithm.ES256)
                    .keyID(id)
                    .generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    private Loopback.Reply answer(HttpExchange exchange) throws IOException {
        exchange.getResponseHeaders().set("Access-Control-Allow-Origin", "*");
        exchange.getResponseHeaders().set("Access-Control-Allow-Headers", "Content-Type");
        if (down) {
            return json(503, Map.of("error", "temporarily_unavailable"));
        }
        if (exchange.getRequestMethod().equals("OPTIONS")) {
            return new Loopback.Reply(204, "");
        }
        return switch (exchange.getRequestURI().getPath()) {
            case "/.well-known/openid-configuration" ->
                json(
                        200,
                        Map.of(
                                "issuer",
                                announced == null ? url() : announced,
                                "jwks_uri",
                                url() + "/keys",
                                "authorization_endpoint",
                                url() + "/authorize",
                                "token_endpoint",
                                url() + "/token",
                                "end_session_endpoint",
                                url() + "/logout",
                                "code_challenge_methods_supported",
                                List.of("S256")));
            case "/keys" -> {
                keyReadings.incrementAndGet();
                yield json(200, new JWKSet(keys).toJSONObject());
            }
            case "/authorize" -> authorize(exchange);
            case "/logout" -> {
                lastAsked = Loopback.form(exchange.getRequestURI().getRawQuery());
                endSessions();
                exchange.getResponseHeaders().set("Location", lastAsked.get("post_logout_redirect_uri"));
                yield new Loopback.Reply(302, "");
            }
            case "/token" ->
                redeem(Loopback.form(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)));
            default -> json(404, Map.of("error", "not_found"));
        };
    }

    private Loopback.Reply authorize(HttpExchange exchange) {
        Map<String, String> asked = Loopback.form(exchange.getRequestURI().getRawQuery());
        lastAsked = asked;
        if (!"code".equals(asked.get("response_type"))
                || !"S256".equals(asked.get("code_challenge_method"))
                || !asked.keySet().containsAll(List.of("client_id", "redirect_uri", "code_challenge"))) {
            return json(400, Map.of("error", "invalid_request"));
        }
        String outcome = "error=access_denied";
        if (signedIn != null) {
            String code = UUID.randomUUID().toString();
            codes.put(code, new Code(asked, signedIn));
            outcome = "code=" + code;
        }
        String back = asked.get("redirect_uri");
        String state = URLEncoder.encode(asked.getOrDefault("state", ""), StandardCharsets.UTF_8);
        exchange.getResponseHeaders()
                .set("Location", back + (back.contains("?") ? "&" : "?") + outcome + "&state=" + state);
        return new Loopback.Reply(302, "");
    }

    private Loopback.Reply redeem(Map<String, String> form) {
        if ("refresh_token".equals(form.get("grant_type"))) {
            return refreshTokens.remove(form.get("refresh_token"))
                    ? json(
                            200,
                            Map.of(
                                    "expires_in",
                                    3600,
                                    "access_token",
                                    sign(key(), signedIn),
                                    "refresh_token",
                                    newRefreshToken()))
                    : json(400, Map.of("error", "invalid_grant"));
        }
        Code code = codes.remove(form.getOrDefault("code", ""));
        String challenge = Base64URL.encode(
                        HexFormat.of().parseHex(Fingerprint.of(form.getOrDefault("code_verifier", ""))))
                .toString();
        if (code == null
                || !"authorization_code".equals(form.get("grant_type"))
                || !challenge.equals(code.asked().get("code_challenge"))
                || !Stream.of("client_id", "redirect_uri")
                        .allMatch(name -> code.asked().get(name).equals(form.get(name)))) {
            return json(400, Map.of("error", "invalid_grant"));
        }
        Map<String, Object> identity = new HashMap<>(code.claims());
        identity.put("aud", form.get("client_id"));
        identity.compute("nonce", (name, none) -> code.asked().get(name));
        return json(
                200,
                Map.of(
                        "token_type",
                        "Bearer",
                        "expires_in",
                        3600,
                        "access_token",
                        sign(key(), code.claims()),
                        "refresh_token",
                        newRefreshToken(),
                        "id_token",
                        sign(key(), identity)));
    }

    private String newRefreshToken() {
        String token = UUID.randomUUID().toString();
        refreshTokens.add(token);
        return token;
    }

    private static Loopback.Reply json(int status, Map<String, ?> body) {
        return new Loopback.Reply(status, JSONObjectUtils.toJSONString(body));
    }

    @Override
    public void close() {
        server.close();
    }
}
