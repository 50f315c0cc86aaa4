package dev.ambit.bootstrap.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Tenant;
import dev.ambit.bootstrap.support.TestServer;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public path here is also how some of Ambit's own routes start. A proxy may strip it or pass it on. */
class UnderAPathTest {
    private static final String PUBLIC_URL = "https://gw.example.org/access";
    private static final String METADATA = "/.well-known/authzen-configuration";

    private static TestServer ambit;

    @BeforeAll
    static void start() {
        ambit = Tenant.server().flags("--public-url", PUBLIC_URL).start();
    }

    @AfterAll
    static void stop() {
        ambit.close();
    }

    @Test
    void thePathOpensNothingAndCountsOnlyWholeAndOnce() {
        ambit.anonymous().get("/access/v1/grants").expect(401);
        ambit.as(Tenant.on(ambit).ana()).get("/access/v1/grants").expect(403);
        for (String path : List.of("/accessv1/grants", "/access/access/v1/grants", METADATA + "/other")) {
            ambit.operator().get(path).expect(404);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/access"})
    void routesAnswerAndEveryAddressThatAmbitGivesHasThePath(String passedOn) {
        Tenant t = Tenant.on(ambit);
        Client client = new Client(ambit.url() + passedOn, ambit.operator().headers());

        String grant = client.post("/v1/grants", Tenant.terms(t.ana(), "viewer", t.lab()))
                .expect(201)
                .header("Location");
        assertThat(grant).startsWith("/access/v1/grants/");
        ambit.operator().get(grant).expect(200);
        assertThat(Tenant.may(client, t.ana(), "view", t.lab())).isTrue();
        assertThat(client.put("/v1/subjects/a%2F" + t.ana(), "{}").field("id")).isEqualTo("a/" + t.ana());
        for (String path : List.of("", "/", "/console")) {
            assertThat(client.get(path).expect(302).header("Location")).isEqualTo("/access/console/");
        }
        assertThat(client.get("/openapi.json").json().at("/servers/0/url").asText())
                .isEqualTo("/access");
        assertThat(client.delete("/v1/session").expect(405).header("Allow")).contains("GET");
    }

    @ParameterizedTest
    @ValueSource(strings = {METADATA + "/access", "/access" + METADATA, METADATA})
    void theMetadataIsWhereAuthZenPutsItAndUnderThePath(String path) {
        assertThat(ambit.anonymous().get(path).expect(200).field("policy_decision_point"))
                .isEqualTo(PUBLIC_URL);
    }
}
