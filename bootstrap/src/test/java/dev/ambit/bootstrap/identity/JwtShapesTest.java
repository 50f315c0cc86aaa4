package dev.ambit.bootstrap.identity;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.OctetKeyPair;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jose.util.JSONObjectUtils;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.StandInIssuer;
import dev.ambit.bootstrap.support.TestServer;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The keys, headers and claims of other identity providers. */
class JwtShapesTest {
    private static final String CLAIM = "resource_access.shop.example.org.roles";
    private static final List<String> EDITOR = List.of("lab.editor@unit:bench");
    private static final JWK PLAIN = StandInIssuer.newEcKey("plain");
    private static final JWK NAMELESS = StandInIssuer.newEcKey(null);
    private static final JWK CERTIFIED = new ECKey.Builder(
                    StandInIssuer.newEcKey("certified").toECKey())
            .x509CertSHA256Thumbprint(Base64URL.encode("one"))
            .build();

    private static StandInIssuer issuer;
    private static TestServer server;
    private static KeyPair ed25519;
    private static KeyPair ed448;
    private static KeyPair forEncryption;

    @BeforeAll
    static void start() throws GeneralSecurityException {
        issuer = new StandInIssuer();
        ed25519 = publish(Curve.Ed25519, "ed25519", KeyUse.SIGNATURE);
        ed448 = publish(Curve.Ed448, "ed448", null);
        forEncryption = publish(Curve.Ed25519, "enc", KeyUse.ENCRYPTION);
        List.of(CERTIFIED, NAMELESS, PLAIN).forEach(issuer::publish);
        server = Lab.server()
                .flags(issuer.flags("--role-provider", "claims", "--roles-claim", CLAIM))
                .start();
    }

    @AfterAll
    static void stop() {
        server.close();
        issuer.close();
    }

    @Test
    void anEdwardsSignatureCountsOnlyByAPublishedSigningKeyOfItsCurve() throws GeneralSecurityException {
        KeyPair stranger = KeyPairGenerator.getInstance("Ed25519").generateKeyPair();
        String good = signed(ed25519, "'alg': 'EdDSA', 'kid': 'ed25519'");

        expect(401, signed(stranger, "'alg': 'EdDSA', 'kid': 'ed25519'"));
        expect(401, signed(forEncryption, "'alg': 'EdDSA', 'kid': 'enc'"));
        expect(401, signed(ed448, "'alg': 'Ed25519', 'kid': 'ed448'"));
        expect(401, signed(ed25519, "'alg': 'ES256', 'kid': 'ed25519'"));
        expect(401, signed(ed25519, "'alg': 'EdDSA', 'kid': 'plain'"));
        expect(401, signed(ed25519, "'alg': 'EdDSA', 'crit': ['x'], 'x': 1"));
        expect(401, good.substring(0, good.length() - 8));
        expect(401, good + "AA");

        expect(200, good);
        expect(200, signed(ed25519, "'alg': 'Ed25519'"));
        expect(200, signed(ed448, "'alg': 'EdDSA', 'kid': 'ed448'"));
        expect(200, signed(ed448, "'alg': 'Ed448', 'kid': 'ed448'"));
    }

    @Test
    void aHintInTheHeaderRulesOutOnlyAKeyThatSaysOtherwise() {
        expect(401, hinting(CERTIFIED, "certified", "another"));
        expect(401, hinting(PLAIN, "certified", "one"));
        expect(401, hinting(StandInIssuer.newEcKey("plain"), "plain", "one"));

        expect(200, hinting(CERTIFIED, "certified", "one"));
        expect(200, hinting(PLAIN, "plain", "one"));
        expect(200, hinting(NAMELESS, "any", "one"));
    }

    @Test
    void theRolesAreFoundWhicheverDotsBelongToAName() {
        Map<String, Object> roles = Map.of("roles", EDITOR);

        assertThat(Lab.edits(as("resource_access", Map.of("other.example.org", roles)), "eve", "bench"))
                .isFalse();
        for (Client eve : List.of(
                as("resource_access", Map.of("shop.example.org", roles)),
                as("resource_access", Map.of("shop", Map.of("roles", List.of()), "shop.example.org", roles)),
                as("resource_access.shop", Map.of("example.org", roles)),
                as(CLAIM, EDITOR))) {
            assertThat(Lab.edits(eve, "eve", "bench")).isTrue();
            assertThat(warnings(eve, "eve")).isEqualTo("[]");
        }
    }

    @Test
    void anExplanationSaysThatTheClaimIsAbsentOrWasLeftOutForItsSize() {
        assertThat(warnings(as("_claim_names", Map.of("groups", "src1")), "eve"))
                .contains(CLAIM)
                .doesNotContain("_claim_names");
        assertThat(warnings(as("_claim_names", Map.of("resource_access", "src1")), "eve"))
                .contains(CLAIM, "_claim_names");
        assertThat(warnings(as(CLAIM, List.of()), "eve")).isEqualTo("[]");
        assertThat(warnings(server.as("ana"), "ana")).isEqualTo("[]");
    }

    @Test
    void theCallersMissingClaimIsNoWarningAboutSomeoneElse() {
        server.operator()
                .post("/v1/grants", Map.of("subject", "100001", "role", "lab.admin"))
                .expect(201);

        assertThat(warnings(server.anonymous().bearer(issuer.token("100001")), "ana"))
                .isEqualTo("[]");
    }

    private static Client as(String claim, Object value) {
        return server.anonymous().bearer(issuer.token("eve", claim, value));
    }

    private static String warnings(Client asking, String subject) {
        return asking.post("/v1/explain", Client.question(subject, "report:edit", "1", "unit", "bench"))
                .expect(200)
                .json()
                .required("warnings")
                .toString();
    }

    private static void expect(int status, String jwt) {
        server.anonymous().bearer(jwt).get("/v1/session").expect(status);
    }

    private static String hinting(JWK key, String id, String thumbprint) {
        JWSHeader header = new JWSHeader.Builder(JWSAlgorithm.ES256)
                .keyID(id)
                .x509CertSHA256Thumbprint(Base64URL.encode(thumbprint))
                .build();
        return StandInIssuer.sign(key, header, issuer.claims("ana"));
    }

    private static KeyPair publish(Curve curve, String id, KeyUse use) throws GeneralSecurityException {
        KeyPair pair = KeyPairGenerator.getInstance(curve.getName()).generateKeyPair();
        byte[] encoded = pair.getPublic().getEncoded();
        issuer.publish(
                new OctetKeyPair.Builder(curve, Base64URL.encode(Arrays.copyOfRange(encoded, 12, encoded.length)))
                        .keyID(id)
                        .keyUse(use)
                        .algorithm(JWSAlgorithm.EdDSA)
                        .build());
        return pair;
    }

    private static String signed(KeyPair pair, String header) throws GeneralSecurityException {
        String content = Base64URL.encode("{" + header.replace('\'', '"') + "}") + "."
                + Base64URL.encode(JSONObjectUtils.toJSONString(issuer.claims("ana")));
        Signature signature = Signature.getInstance("EdDSA");
        signature.initSign(pair.getPrivate());
        signature.update(content.getBytes(US_ASCII));
        return content + "." + Base64URL.encode(signature.sign());
    }
}
