package dev.ambit.bootstrap.identity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.web.identity.StandInIssuer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The roles claims of other identity providers. */
class JwtShapesTest {
    private static final String CLAIM = "resource_access.shop.example.org.roles";
    private static final List<String> EDITOR = List.of("lab.editor@unit:bench");

    private static StandInIssuer issuer;
    private static TestServer server;

    @BeforeAll
    static void start() {
        issuer = new StandInIssuer();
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
}
