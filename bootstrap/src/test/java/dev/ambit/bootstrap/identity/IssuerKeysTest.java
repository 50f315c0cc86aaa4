package dev.ambit.bootstrap.identity;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.jwk.JWK;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.web.identity.OidcIssuer;
import dev.ambit.web.identity.StandInIssuer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class IssuerKeysTest {
    private static final Duration HALF_A_MINUTE = Duration.ofSeconds(30);

    private final StandInIssuer issuer = new StandInIssuer();
    private TestServer server;

    private void start(String... flags) {
        server = Lab.server().flags(issuer.flags(flags)).start();
    }

    @AfterEach
    void stop() {
        server.close();
        issuer.close();
    }

    private int status(String jwt) {
        return server.anonymous().bearer(jwt).get("/v1/session").status();
    }

    @Test
    void anIssuerThatIsDownOrNamesAnotherStopsOnlyJwts() {
        issuer.setDown(true);
        start();
        String jwt = issuer.token("ana", "roles", List.of("lab.admin@global"));
        assertThat(status(jwt)).isEqualTo(503);
        assertThat(Lab.views(server.as("ana"), "ana", "bench")).isTrue();
        assertThat(server.server().part(OidcIssuer.class).signIn()).isEmpty();

        issuer.announce(issuer.url() + "/other");
        issuer.setDown(false);
        server.clock().advance(HALF_A_MINUTE);
        assertThat(status(jwt)).isEqualTo(503);
        assertThat(issuer.keyReadings()).isZero();
        assertThat(Lab.metric(server, "ambit_oidc_failures_total")).isGreaterThanOrEqualTo(2);

        issuer.announce(issuer.url());
        server.clock().advance(HALF_A_MINUTE);
        assertThat(Lab.edits(server.anonymous().bearer(jwt), "ana", "bench"))
                .as("roles are not claimed unless asked for")
                .isFalse();

        issuer.setDown(true);
        server.clock().advance(Duration.ofMinutes(50));
        assertThat(status(jwt)).isEqualTo(200);
        server.clock().advance(Duration.ofMinutes(11));
        assertThat(status(jwt)).isEqualTo(503);
    }

    @Test
    void withinHalfAMinuteANewKeyWorksAndAWithdrawnOneDoesNot() {
        start("--role-provider", "claims", "--roles-claim", "realm_access.roles");
        JWK old = issuer.key();
        String remembered = issuer.token("ana");
        assertThat(status(remembered)).isEqualTo(200);

        issuer.publish(StandInIssuer.newEcKey("next"));
        server.clock().advance(Duration.ofSeconds(5));
        String next = issuer.token("ana", "realm_access", Map.of("roles", List.of("lab.admin@global")));
        assertThat(Lab.edits(server.anonymous().bearer(next), "ana", "bench")).isTrue();
        assertThat(status(remembered)).isEqualTo(200);

        issuer.withdraw(old);
        server.clock().advance(HALF_A_MINUTE);
        assertThat(status(remembered)).isEqualTo(401);
        assertThat(status(next)).isEqualTo(200);
    }

    @Test
    void unknownKeyIdsReachTheIssuerOnceInFiveSeconds() {
        start();
        Instant began = server.clock().instant();
        for (int i = 0; i < 60; i++) {
            server.clock().advance(Duration.ofMillis(200));
            assertThat(status(StandInIssuer.sign(StandInIssuer.newEcKey("unknown" + i), issuer.claims("ana"))))
                    .isEqualTo(401);
        }
        long allowed = Duration.between(began, server.clock().instant()).toSeconds() / 5 + 2;
        assertThat((long) issuer.keyReadings()).isBetween(2L, allowed);
    }
}
