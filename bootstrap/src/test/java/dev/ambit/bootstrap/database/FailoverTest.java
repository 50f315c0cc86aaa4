package dev.ambit.bootstrap.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.bootstrap.support.Tenant;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.bootstrap.support.Warnings;
import dev.ambit.persistence.embedded.DatabaseUnavailable;
import dev.ambit.persistence.embedded.PrimaryAndStandby;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A node whose URL names a primary and its streaming standby. */
@Tag("large")
class FailoverTest {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private PrimaryAndStandby servers;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException, InterruptedException {
        servers = PrimaryAndStandby.start(folder);
    }

    @AfterEach
    void stop() throws IOException {
        servers.close();
    }

    @Test
    void aNodeNeverDecidesFromTheStandbyAndFindsThePrimaryAgain() throws IOException {
        try (TestServer ambit = on(servers.jdbcUrl() + "&targetServerType=preferPrimary")) {
            Tenant t = Tenant.on(ambit);
            long revoked = revokeOnThePrimaryAlone(t);

            servers.primary().stop();
            await().atMost(PATIENCE)
                    .until(() -> ambit.anonymous().get("/readyz").status() == 503);
            servers.primary().start();

            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(t.revision()).isEqualTo(revoked));
            awaitWrite(t);
            assertThat(t.may(t.ana(), "view", t.lab())).isFalse();
        }
    }

    @Test
    void aNodeFollowsARestartAndThenAPromotion() throws IOException {
        assertThatThrownBy(() -> on(servers.standby().jdbcUrl()).close())
                .isInstanceOf(DatabaseUnavailable.class)
                .hasMessageContaining("primary");

        try (TestServer ambit = on(servers.jdbcUrl().replaceFirst("//([^,]*),([^/]*)", "//$2,$1"))) {
            Tenant t = Tenant.on(ambit);
            servers.primary().restart();
            awaitWrite(t);

            servers.awaitReplay();
            servers.primary().stop();
            servers.promote();

            awaitWrite(t);
            await().atMost(PATIENCE)
                    .untilAsserted(
                            () -> assertThat(t.may(t.ben(), "view", t.lab())).isTrue());
        }
    }

    @Test
    void aNodeThatSawARevocationWhichThePromotedStandbyMissedSaysSo() throws IOException {
        try (TestServer ambit = on(servers.jdbcUrl());
                Warnings warnings = new Warnings()) {
            Tenant t = Tenant.on(ambit);
            long revoked = revokeOnThePrimaryAlone(t);
            servers.primary().stop();
            servers.promote();

            await().atMost(PATIENCE).untilAsserted(() -> {
                JsonNode records = trail(ambit, "database.rewound");
                assertThat(records).hasSize(1);
                assertThat(records.at("/0/details/known_revision").asLong()).isEqualTo(revoked);
                assertThat(records.at("/0/details/revision").asLong()).isEqualTo(revoked - 1);
            });
            assertThat(warnings.containing("has lost revisions")).hasSize(1);
            assertThat(t.may(t.ana(), "view", t.lab())).isTrue();
        }
    }

    @Test
    void aPromotionWhileNoNodeRunsIsToldOnceAndARestartNever() throws IOException {
        try (Warnings warnings = new Warnings()) {
            try (TestServer ambit = on(servers.jdbcUrl())) {
                Tenant t = Tenant.on(ambit);
                servers.primary().restart();
                awaitWrite(t);
                revokeOnThePrimaryAlone(t);
            }
            assertThat(warnings.containing("promoted")).isEmpty();
            servers.primary().stop();
            servers.promote();

            try (TestServer first = on(servers.jdbcUrl());
                    TestServer second = on(servers.jdbcUrl())) {
                awaitWrite(Tenant.on(second));
                await().atMost(PATIENCE)
                        .untilAsserted(() ->
                                assertThat(trail(first, "database.promoted")).hasSize(1));
            }
            assertThat(warnings.containing("promoted")).hasSize(1);
        }
    }

    /** Returns the revision of the revocation. */
    private long revokeOnThePrimaryAlone(Tenant t) {
        String grant = t.grant(t.ana(), "viewer", t.lab());
        servers.awaitReplay();
        servers.cutReplication();
        return Long.parseLong(t.operator().delete(grant).expect(204).header("Ambit-Revision"));
    }

    private static JsonNode trail(TestServer ambit, String action) {
        return ambit.operator()
                .get("/v1/audit?action=" + action)
                .expect(200)
                .json()
                .path("items");
    }

    private static void awaitWrite(Tenant t) {
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(t.operator()
                                .post("/v1/grants", Tenant.terms(t.ben(), "viewer", t.lab()))
                                .status())
                        .isIn(200, 201));
    }

    private static TestServer on(String url) {
        return Tenant.server()
                .variable("AMBIT_DATABASE_URL", url)
                .flags("--staleness-limit", "PT2S")
                .start();
    }
}
