package dev.ambit.bootstrap.identity;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.util.Base64URL;
import dev.ambit.application.fixture.Loopback;
import dev.ambit.application.state.Fingerprint;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.web.identity.OidcIssuer;
import dev.ambit.web.identity.SignIn;
import dev.ambit.web.identity.StandInIssuer;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class JwtTest {
    private static StandInIssuer issuer;
    private static TestServer server;

    @BeforeAll
    static void start() {
        issuer = new StandInIssuer();
        server = Lab.server().flags(issuer.flags("--role-provider", "claims")).start();
    }

    @AfterAll
    static void stop() {
        server.close();
        issuer.close();
    }

    private static Client as(Object subject, Object... claims) {
        return server.anonymous().bearer(issuer.token(subject, claims));
    }

    private static void refused(String jwt, String why) {
        Client.Answer answer = server.anonymous().bearer(jwt).get("/v1/session").expect(401);
        assertThat(answer.field("detail")).contains(why).doesNotContain(jwt);
    }

    private static long now() {
        return server.clock().instant().getEpochSecond();
    }

    @Test
    void aRefusedJwtIsA401ThatSaysWhy() {
        refused(issuer.token("ana", "aud", "other"), "another audience");
        refused(StandInIssuer.sign(StandInIssuer.newEcKey("stranger"), issuer.claims("ana")), "not signed with a key");
    }

    @Test
    void reservedIdsAndDeactivatedSubjectsAreRefused() {
        refused(issuer.token("ambit.operator"), "not valid");
        refused(issuer.token("ambit.other"), "not valid");
        refused(issuer.token("gone"), "not valid");

        Client leaver = as("leaver");
        leaver.get("/v1/session").expect(200);
        server.operator().put("/v1/subjects/leaver", "{'active': false}").expect(201);
        leaver.get("/v1/session").expect(401);
    }

    @Test
    void aRememberedJwtStopsAtItsExpiry() {
        Client brief = as("ana", "exp", now() + 600);
        brief.get("/v1/session").expect(200);
        server.clock().advance(Duration.ofMinutes(10));
        brief.get("/v1/session").expect(401);
    }

    @Test
    void anUnknownPersonIsAUserWithNothingWhoIsNotStored() {
        Client visitor = as("visitor", "email", "visitor@example.org", "cleared", true);
        assertThat(Lab.views(visitor, "visitor", "bench")).isFalse();
        assertThat(visitor.permits("visitor", "vault:open", "1")).isFalse();
        visitor.post("/access/v1/evaluation", Client.question("ana", "report:view", "1"))
                .expect(403);
        assertThat(visitor.get("/v1/session").field("email")).isEqualTo("visitor@example.org");
        server.operator().get("/v1/subjects/visitor").expect(404);
    }

    @Test
    void aStoredSubjectHasItsTypeAttributesAndGrants() {
        as("robot")
                .post("/access/v1/evaluation", Client.question("robot", "report:view", "1"))
                .expect(403);
        assertThat(Lab.edits(as("ana"), "ana", "bench")).isFalse();
        assertThat(Lab.views(as("ana"), "ana", "bench")).isTrue();
        assertThat(as("ana").permits("ana", "vault:open", "1")).isTrue();
        assertThat(Lab.edits(as(100001), "100001", "bench")).isTrue();
    }

    @Test
    void claimedRolesCountForTheirJwtAlone() {
        Client claiming = as("cleo", "roles", List.of("lab.reader@unit:school", "ambit.operator@global"));
        claiming.get("/v1/audit").expect(403);
        assertThat(Lab.edits(claiming, "cleo", "bench")).isFalse();
        assertThat(Lab.views(claiming, "cleo", "bench")).isTrue();
        assertThat(Lab.views(as("cleo"), "cleo", "bench")).isFalse();
        assertThat(Lab.views(server.operator(), "cleo", "bench")).isFalse();
        assertThat(Lab.edits(as("cleo", "roles", "lab.admin@global"), "cleo", "bench"))
                .isTrue();
    }

    @Test
    void aTokenMadeWithAJwtLivesNinetyDaysAndCarriesNoClaimedRole() {
        Client.Answer made = as("tom", "roles", List.of("lab.admin@global"), "name", "Tom Sample")
                .post("/v1/tokens", "{'name': 'script', 'expires_at': '2999-01-01T00:00:00Z'}")
                .expect(201);

        assertThat(Lab.views(server.anonymous().bearer(made.field("token")), "tom", "bench"))
                .isFalse();
        assertThat(Duration.between(server.clock().instant(), Instant.parse(made.field("expires_at"))))
                .isBetween(Duration.ofDays(89), Duration.ofDays(90));
        assertThat(server.operator().get("/v1/subjects/tom").field("name")).isEqualTo("Tom Sample");
    }

    @Test
    void brokenRoleClaimsGrantNothingAndSpoilNothing() {
        Random random = new Random(3);
        for (int round = 0; round < 120; round++) {
            List<Object> roles = new ArrayList<>();
            for (int i = random.nextInt(8); i >= 0; i--) {
                roles.add(broken(random));
            }
            roles.add(random.nextInt(roles.size()), "lab.reader@unit:bench");
            Client client = as("pat", "roles", roles);
            assertThat(Lab.edits(client, "pat", "bench")).as("%s", roles).isFalse();
            assertThat(Lab.views(client, "pat", "bench")).as("%s", roles).isTrue();
        }
    }

    /** An entry that would allow editing, but for one flaw. */
    private static Object broken(Random random) {
        String good = List.of("lab.admin@global", "lab.editor@unit:bench", "lab.editor@unit:school")
                .get(random.nextInt(3));
        int at = random.nextInt(good.length());
        String stray = List.of(" ", "@", ":", "/", "*", "\0", "\n", "é", "\"", ",", "x".repeat(513))
                .get(random.nextInt(11));
        return switch (random.nextInt(9)) {
            case 0 -> good.substring(0, at);
            case 1 -> good.substring(0, at) + good.substring(at + 1);
            case 2, 3 -> good.substring(0, at) + stray + good.substring(at);
            case 4 -> good.toUpperCase(Locale.ROOT);
            case 5 -> List.of(good);
            case 6 -> Map.of("role", good);
            case 7 ->
                List.of("lab.editor@global", "lab.admin@unit:bench", "lab.editor@site:bench", "lab.editor@unit:*")
                        .get(at % 4);
            default -> Arrays.asList(null, at, true).get(at % 3);
        };
    }

    @Test
    void theDiscoveredEndpointsSignInWithPkce() {
        SignIn signIn = server.server().part(OidcIssuer.class).signIn().orElseThrow();
        assertThat(signIn.clientId()).isEqualTo(StandInIssuer.AUDIENCE);
        issuer.signInAs("ana");

        redeem(signIn, "another verifier").expect(400);
        String jwt = redeem(signIn, "verifier").expect(200).field("access_token");
        assertThat(server.anonymous().bearer(jwt).get("/v1/session").field("id"))
                .isEqualTo("ana");
    }

    private static Client.Answer redeem(SignIn signIn, String verifier) {
        String client = "client_id=" + signIn.clientId() + "&redirect_uri=" + server.url();
        Base64URL challenge = Base64URL.encode(HexFormat.of().parseHex(Fingerprint.of("verifier")));
        String back = new Client(signIn.authorizationEndpoint(), Map.of())
                .get("?response_type=code&code_challenge_method=S256&code_challenge=" + challenge + "&" + client)
                .expect(302)
                .header("Location");
        String code = Loopback.form(URI.create(back).getRawQuery()).get("code");
        return new Client(signIn.tokenEndpoint(), Map.of())
                .send(
                        "POST",
                        "",
                        "application/x-www-form-urlencoded",
                        "grant_type=authorization_code&code=" + code + "&code_verifier=" + verifier + "&" + client);
    }
}
