package dev.ambit.bootstrap.identity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.application.state.Ledger;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.web.identity.StandInIssuer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class RememberedSignInsTest {
    private static StandInIssuer issuer;
    private static TestServer ambit;

    @BeforeAll
    static void start() {
        issuer = new StandInIssuer();
        ambit = Company.server(issuer, "--remember-sign-ins", "--role-max-age", "PT10M")
                .start();
    }

    @AfterAll
    static void stop() {
        ambit.close();
        issuer.close();
    }

    private static Client signIn(TestServer node, String subject, long iat, String... groups) {
        Client client = node.anonymous()
                .bearer(issuer.token(
                        subject,
                        "iat",
                        iat,
                        "groups",
                        List.of(groups),
                        "name",
                        "From Token",
                        "email",
                        subject + "@example.org"));
        client.get("/v1/session").expect(200);
        return client;
    }

    private static boolean seenIn(String subject, String folder) {
        return Company.views(ambit.operator(), subject, folder);
    }

    private static long revision() {
        return ambit.server().part(Ledger.class).revision();
    }

    @Test
    void thePersonIsStoredWithWhatTheyLackAndOthersSeeTheirGroups() {
        signIn(ambit, "ana", 100, "/eng", "other");
        assertThat(seenIn("ana", "books")).isFalse();
        assertThat(seenIn("ana", "specs")).isTrue();
        assertThat(ambit.operator().get("/v1/subjects/ana").field("name")).isEqualTo("From Token");
        assertThat(ambit.operator().get("/v1/grants?subject=ana").items("source"))
                .containsExactly("claims");

        signIn(ambit, "kim", 100);
        Client.Answer kim = ambit.operator().get("/v1/subjects/kim");
        assertThat(kim.field("name")).isEqualTo("Kim Stored");
        assertThat(kim.field("email")).isEqualTo("kim@example.org");
    }

    @Test
    void aLaterJwtReplacesAndAnEarlierOneNeverDoesOnAnyNode() {
        signIn(ambit, "ben", 100, "/eng");
        ambit.operator()
                .post("/v1/grants", "{'subject': 'ben', 'role': 'ambit.member', 'scope': 'audit'}")
                .expect(201);
        signIn(ambit, "ben", 300);
        assertThat(seenIn("ben", "specs")).isFalse();
        assertThat(seenIn("ben", "books")).isTrue();
        try (TestServer other =
                Company.server(issuer, "--remember-sign-ins").sharing(ambit).start()) {
            signIn(other, "ben", 200, "/eng");
            signIn(other, "ben", 300, "/eng");
            assertThat(Company.views(other.operator(), "ben", "specs")).isFalse();
            signIn(other, "ben", 301, "/eng");
            assertThat(Company.views(other.operator(), "ben", "specs")).isTrue();
        }
    }

    @Test
    void signInsAtOnceEndWithTheLatest() {
        IntStream.rangeClosed(1, 20)
                .parallel()
                .forEach(iat -> signIn(ambit, "rae", iat, iat == 20 ? "auditor" : "/eng"));
        assertThat(ambit.operator().get("/v1/grants?subject=rae").items("scope"))
                .containsExactly("audit");
    }

    @Test
    void aJwtGoesByItsOwnClaimsAlone() {
        Client earlier = signIn(ambit, "cleo", 100, "auditor");
        signIn(ambit, "cleo", 200, "/eng", "/leads");
        assertThat(Company.views(earlier, "cleo", "specs")).isFalse();
        assertThat(earlier.get("/v1/session").json().required("permissions").has("doc/specs"))
                .isFalse();
        earlier.post("/v1/grants", "{'subject': 'kim', 'role': 'viewer', 'scope': 'specs'}")
                .expect(403);
        assertThat(Company.views(earlier, "cleo", "books")).isTrue();
        assertThat(seenIn("cleo", "books")).isFalse();
    }

    @Test
    void aSignInThatChangesNothingWritesNothingAndStillOutranksAnEarlierOne() {
        signIn(ambit, "dan", 100, "/eng");
        long before = revision();
        signIn(ambit, "dan", 300, "/eng", "other");
        signIn(ambit, "dan", 200, "/eng", "auditor");
        assertThat(seenIn("dan", "books")).isFalse();
        assertThat(revision()).isEqualTo(before);
    }

    @Test
    void membershipsLapseWithoutASignInAndAnEarlierJwtDoesNotConfirmThem() {
        signIn(ambit, "eve", 100, "/eng");
        ambit.clock().advance(Duration.ofMinutes(6));
        signIn(ambit, "eve", 200, "/eng");
        ambit.clock().advance(Duration.ofMinutes(6));
        assertThat(seenIn("eve", "specs")).isTrue();
        signIn(ambit, "eve", 100, "/eng");
        ambit.clock().advance(Duration.ofMinutes(4));
        assertThat(seenIn("eve", "specs")).isFalse();
        signIn(ambit, "eve", 300, "/eng");
        assertThat(seenIn("eve", "specs")).isTrue();
    }

    @Test
    void aClaimThatIsLeftOutForSizeChangesNothingAndAnAbsentOneMeansNoGroups() {
        signIn(ambit, "fay", 100, "/eng");
        long before = revision();
        Client tooMany =
                ambit.anonymous().bearer(issuer.token("fay", "iat", 200, "_claim_names", Map.of("groups", "src1")));
        assertThat(Company.views(tooMany, "fay", "specs")).isFalse();
        assertThat(seenIn("fay", "specs")).isTrue();
        assertThat(revision()).isEqualTo(before);

        ambit.anonymous()
                .bearer(issuer.token("fay", "iat", 300))
                .get("/v1/session")
                .expect(200);
        assertThat(seenIn("fay", "specs")).isFalse();
    }

    @Test
    void theDeactivatedStaySo() {
        long before = revision();
        ambit.anonymous()
                .bearer(issuer.token("gone", "groups", List.of("/eng"), "name", "Back"))
                .get("/v1/session")
                .expect(401);
        assertThat(revision()).isEqualTo(before);
    }

    @Test
    void takingAnAliasAwayEndsTheMembershipsThatItMade() {
        ambit.operator()
                .put("/v1/scopes/temps", "{'type': 'group', 'aliases': ['/temps']}")
                .expect(201);
        signIn(ambit, "gil", 100, "/temps", "/eng");
        assertThat(ambit.operator().get("/v1/grants?subject=gil").items("scope"))
                .containsExactlyInAnyOrder("eng", "temps");
        ambit.operator()
                .put("/v1/scopes/temps", "{'type': 'group', 'aliases': []}")
                .expect(200);
        assertThat(ambit.operator().get("/v1/grants?subject=gil").items("scope"))
                .containsExactly("eng");
    }
}
