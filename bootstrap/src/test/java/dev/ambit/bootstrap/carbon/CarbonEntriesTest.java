package dev.ambit.bootstrap.carbon;

import static dev.ambit.bootstrap.carbon.Carbon.as;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.domain.carbon.Provider;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class CarbonEntriesTest {
    private static final String TRAVEL = "professional_travel";

    private final int year = Carbon.newYear();
    private final String trips = Carbon.module(year, TRAVEL) + "/entries";

    @Test
    void aStandardUserEditsOnlyTheirOwnManualTripsByEitherDoor() {
        String others = Carbon.entry(year, TRAVEL, "ines", Provider.MANUAL);
        String imported = Carbon.entry(year, TRAVEL, "ana", Provider.CSV);
        String own = Carbon.entry(year, TRAVEL, "ana", Provider.MANUAL);
        for (String door : List.of(trips + "/", "/v1/trips/")) {
            as("ana").get(door + others).expect(403);
            as("ana").patch(door + others, "{'kg_co2eq': 1}").expect(403);
            as("ana").delete(door + others).expect(403);
            as("ana").patch(door + imported, "{'kg_co2eq': 1}").expect(403);
            as("ana").patch(door + own, "{'kg_co2eq': 1}").expect(200);
        }
        assertThat(as("bruno").get(trips).items("kg_co2eq")).containsExactly("10", "10", "1");
    }

    @Test
    void anApiTripIsReadOnlyForEveryone() {
        String trip = Carbon.entry(year, TRAVEL, "ana", Provider.API);
        for (String caller : List.of("ana", "bruno", "dario")) {
            for (String door : List.of(trips + "/", "/v1/trips/")) {
                as(caller).patch(door + trip, "{'kg_co2eq': 1}").expect(403);
                as(caller).delete(door + trip).expect(403);
            }
            assertThat(as(caller).get("/v1/trips/" + trip).json().get("actions"))
                    .hasToString("[\"view\"]");
        }
    }

    @Test
    void anEntryIsNotFoundUnderAnotherUnitYearOrModule() {
        String id = Carbon.entry(year, "buildings", "bruno", Provider.MANUAL);
        as("elif")
                .patch("/v1/modules/184/" + year + "/buildings/entries/" + id, "{'kg_co2eq': 1}")
                .expect(404);
        as("bruno").get(Carbon.module(2026, "buildings") + "/entries/" + id).expect(404);
        as("bruno").delete(Carbon.module(year, "purchase") + "/entries/" + id).expect(404);
        as("dario").get("/v1/trips/" + id).expect(404);
        as("bruno").get(Carbon.module(year, "teleportation") + "/entries").expect(404);
    }

    @Test
    void aClientSetsOnlyTheAmountAndTheData() {
        for (String body : List.of(
                "{'kg_co2eq': 1, 'provider': 'api'}",
                "{'kg_co2eq': 1, 'unit_id': '184'}",
                "{'kg_co2eq': 1, 'created_by': 'ines'}",
                "{}",
                "{'kg_co2eq': -1}",
                "{'kg_co2eq': '1'}",
                "{'kg_co2eq': 1e999999999}",
                "{'kg_co2eq': 1e-999999999}",
                "{'kg_co2eq': 1, 'data': {'a': '\\u0000'}}",
                "{'kg_co2eq': 1, 'data': {'a': 1e999}}",
                "{'kg_co2eq': 1, 'data': []}")) {
            assertThat(as("ana").post(trips, body).status()).as(body).isEqualTo(400);
        }
        Client.Answer made = as("ana")
                .post(trips, "{'kg_co2eq': 0.1, 'data': {'provider': 'api', 'legs': [1, null, 2.5]}}")
                .expect(201);
        assertThat(List.of(made.field("provider"), made.field("created_by"), made.field("unit_id")))
                .containsExactly("manual", "ana", "0184");
        assertThat(as("ana").get(made.header("Location")).json()).isEqualTo(made.json());
        assertThat(as("ana")
                        .patch(made.header("Location"), "{'kg_co2eq': 2}")
                        .json()
                        .get("data"))
                .isEqualTo(made.json().get("data"));
    }

    @Test
    void pagesAndCountsHoldExactlyTheVisibleRowsEachWithItsActions() {
        for (Provider provider : Provider.values()) {
            Carbon.entry(year, TRAVEL, "ines", provider);
            Carbon.entry(year, TRAVEL, "ana", provider);
        }
        Client.Answer first = as("ana").get(trips + "?limit=2");
        Client.Answer last = as("ana").get(trips + "?limit=2&cursor=" + first.field("next"));
        assertThat(first.items("created_by")).containsExactly("ana", "ana");
        assertThat(first.json().findValues("actions")).hasToString("[[\"view\",\"edit\"], [\"view\"]]");
        assertThat(last.items("provider")).containsExactly("api");
        assertThat(List.of(first.field("count"), last.field("count"), last.field("next")))
                .containsExactly("3", "3", "null");
        assertThat(as("bruno").get(trips).field("count")).isEqualTo("6");
    }

    @Test
    void theModulePermissionAloneOpensNoTrip() {
        String trip = Carbon.entry(year, TRAVEL, "bruno", Provider.MANUAL);
        Client narrowed = Carbon.SERVER
                .anonymous()
                .bearer(as("bruno")
                        .post("/v1/tokens", "{'name': 'modules', 'permissions': ['modules.*:*']}")
                        .expect(201)
                        .field("token"));
        assertThat(narrowed.get(trips).items("id")).isEmpty();
        narrowed.get(trips + "/" + trip).expect(403);
        narrowed.post(trips, "{'kg_co2eq': 1}").expect(403);
        narrowed.send("POST", Carbon.module(year, TRAVEL) + "/import", "text/csv", "kg_co2eq\n1")
                .expect(403);
        narrowed.post(Carbon.module(year, "buildings") + "/entries", "{'kg_co2eq': 1}")
                .expect(201);
    }

    @Test
    void anImportReadsASavedSheetWithDecimalCommas() {
        byte[] saved = "Trips of the lab\r\nKG CO2eq;Destination;provider\r\n1.234,5;Zürich;api\r\n\r\n0,25;;\r\n"
                .getBytes(StandardCharsets.ISO_8859_1);
        assertThat(as("bruno")
                        .send("POST", Carbon.module(year, TRAVEL) + "/import", "text/csv", saved)
                        .expect(200)
                        .field("imported"))
                .isEqualTo("2");
        Client.Answer list = as("bruno").get(trips);
        assertThat(list.items("kg_co2eq")).containsExactly("1234.5", "0.25");
        assertThat(list.items("provider")).containsOnly("csv");
        assertThat(list.json().at("/items/0/data/Destination").asText()).isEqualTo("Zürich");
    }

    @Test
    void anImportWithMistakesNamesEveryLineAndAddsNothing() {
        String path = Carbon.module(year, TRAVEL) + "/import";
        Client.Answer refused = as("bruno")
                .send("POST", path, "text/csv", "kg_co2eq,to\n1,Bern\nmuch,Oslo\n,Rome\n-2,Graz\n")
                .expect(422);
        assertThat(refused.json().findValuesAsText("line")).containsExactly("3", "4", "5");
        assertThat(as("bruno")
                        .send("POST", path, "text/csv", "kg_co2eq\n" + "1\n".repeat(100_001))
                        .expect(422)
                        .text())
                .contains("limit of 100000 rows");
        assertThat(as("bruno").get(trips).items("id")).isEmpty();
    }

    @Test
    void theTrailHoldsARequestsGateFiltersChecksAndChangeUnderItsId() {
        String trip = Carbon.entry(year, TRAVEL, "ana", Provider.MANUAL);
        Carbon.entry(year, TRAVEL, "ana", Provider.MANUAL); // It looks alike to the PDP, so it adds no record.
        as("ana").with("X-Request-ID", "list-" + year).get(trips).expect(200);
        as("ana")
                .with("X-Request-ID", "edit-" + year)
                .patch(trips + "/" + trip, "{'data': {'to': 'a private place'}}")
                .expect(200);
        as("ines")
                .with("X-Request-ID", "deny-" + year)
                .delete(trips + "/" + trip)
                .expect(403);

        assertThat(trail("list-" + year).items("action"))
                .containsExactlyInAnyOrder("gate", "filter", "filter", "check", "check", "check", "check");
        assertThat(trail("edit-" + year).items("action"))
                .containsExactlyInAnyOrder("gate", "check", "check", "entry.updated");
        assertThat(trail("edit-" + year).text()).doesNotContain("a private place");
        assertThat(trail("deny-" + year + "&decision=false").items("resource_id"))
                .containsExactly(trip);
        assertThat(trail("deny-" + year + "&kind=change").items("id")).isEmpty();
        assertThat(as("dario")
                        .get("/v1/backoffice/logs?request_id=edit-" + year)
                        .items("id"))
                .isEqualTo(trail("edit-" + year).items("id"));
    }

    private static Client.Answer trail(String requestId) {
        return Carbon.SERVER.operator().get("/v1/audit?request_id=" + requestId);
    }
}
