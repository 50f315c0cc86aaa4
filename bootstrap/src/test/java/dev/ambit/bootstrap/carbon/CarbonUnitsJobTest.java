package dev.ambit.bootstrap.carbon;

import static dev.ambit.accred.StandInAccred.unit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.accred.StandInAccred;
import dev.ambit.application.fixture.Loopback;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import org.junit.jupiter.api.Test;

class CarbonUnitsJobTest {
    private static final String UNITS = "/v1/sync/units";
    private static final String ROOT = unit(1, "9100");

    @Test
    void aJobFailsWhileAccredIsDownAndThenBringsANewUnitInItsAuthorsName() {
        try (StandInAccred accred = new StandInAccred()) {
            accred.units(ROOT);
            try (TestServer server = Carbon.builder().rolesFrom(accred).start()) {
                Client operator = server.operator();
                Client admin = server.as("dario");
                // The sync at start-up is over, so only a job can fetch what follows.
                await().until(() -> operator.get("/v1/scopes/9100").status() == 200);

                accred.pages(index -> new Loopback.Reply(503, ""));
                JsonNode failed = sync(admin);
                assertThat(failed.get("status").asText()).isEqualTo("failed");
                assertThat(failed.get("message").asText()).contains("ACCRED");
                operator.get("/v1/scopes/9100").expect(200);

                accred.units(ROOT, unit(2, "9200", 1));
                operator.get("/v1/scopes/9200").expect(404);
                assertThat(sync(admin).get("message").asText())
                        .isEqualTo("Units listed: 2, created: 1, updated: 0, removed: 0");
                assertThat(operator.get("/v1/scopes/9200").expect(200).field("parent"))
                        .isEqualTo("9100");
                assertThat(operator.get("/v1/audit?kind=change&scope=9200").text())
                        .contains("\"dario\"");
            }
        }
    }

    private static JsonNode sync(Client client) {
        return Carbon.finished(client, client.post(UNITS, "{}").expect(202).field("id"));
    }
}
