package dev.ambit.bootstrap.carbon;

import static dev.ambit.bootstrap.carbon.Carbon.as;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.bootstrap.support.Client;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CarbonReportsTest {
    private static final List<String> SCHOOL = List.of("0184", "0185", "0211", "0212", "12000", "142", "143");

    private final int year = Carbon.newYear();

    @Test
    void ofManyAttemptsAtOnceOneCreatesTheReportAndTheOthersConflict() {
        Client ana = as("ana");
        assertThat(IntStream.range(0, 6)
                        .parallel()
                        .mapToObj(i -> ana.post("/v1/carbon-reports", Map.of("unit_id", "0184", "year", year))
                                .status()))
                .containsExactlyInAnyOrder(201, 409, 409, 409, 409, 409);
        as("elif")
                .post("/v1/carbon-reports", Map.of("unit_id", "0184", "year", year))
                .expect(403);
    }

    @Test
    void onlyACallerWithTheRightLearnsThatSomethingIsMissing() {
        String report = Carbon.report("0184", year);
        for (var expected : Map.of("elif", List.of(403, 403, 403, 403, 403), "dario", List.of(404, 404, 422, 404, 400))
                .entrySet()) {
            Client client = as(expected.getKey());
            assertThat(Stream.of(
                                    client.get("/v1/unit/nowhere/results"),
                                    client.get("/v1/carbon-reports/unit/0184/year/1999"),
                                    client.post("/v1/carbon-reports", "{'unit_id': 'nowhere', 'year': 2026}"),
                                    client.patch("/v1/carbon-reports/" + report + "/modules/9/status", "{'status': 2}"),
                                    client.patch("/v1/carbon-reports/" + report + "/modules/1/status", "{'status': 3}"))
                            .map(Client.Answer::status))
                    .isEqualTo(expected.getValue());
        }
    }

    @Test
    void aLiteralSegmentWinsOverAParameter() {
        assertThat(as("dario")
                        .get("/v1/carbon-reports/unit/modules")
                        .expect(404)
                        .field("detail"))
                .isEqualTo("There is no unit 'modules'");
    }

    @Test
    void totalsAddEntriesExactlyAndValidatedEmissionsCountValidatedModulesOnly() {
        String report = Carbon.report("0184", year);
        as("bruno")
                .post(Carbon.module(year, "buildings") + "/entries", "{'kg_co2eq': 0.1}")
                .expect(201);
        as("bruno")
                .post(Carbon.module(year, "buildings") + "/entries", "{'kg_co2eq': 0.2}")
                .expect(201);
        as("bruno")
                .post(Carbon.module(year, "purchase") + "/entries", "{'kg_co2eq': 5}")
                .expect(201);
        as("elif")
                .post("/v1/modules/184/" + year + "/buildings/entries", "{'kg_co2eq': 700}")
                .expect(201);
        as("bruno")
                .patch("/v1/carbon-reports/" + report + "/modules/3/status", "{'status': 2}")
                .expect(200);
        as("bruno")
                .patch("/v1/carbon-reports/" + report + "/modules/5/status", "{'status': 1}")
                .expect(200);

        assertThat(as("ana").get("/v1/carbon-reports/" + report + "/modules/").items("status"))
                .containsExactly("0", "0", "2", "0", "1", "0", "0", "0");
        JsonNode totals = as("ana").get("/v1/unit/0184/" + year + "/totals").json();
        assertThat(List.of(
                        totals.at("/total_kg_co2eq").asText(),
                        totals.at("/by_module/buildings").asText()))
                .containsExactly("5.3", "0.3");
        assertThat(as("ana").get("/v1/unit/0184/results").json().get("years")).contains(totals);
        assertThat(as("ana")
                        .get("/v1/unit/0184/yearly-validated-emissions?limit=1000")
                        .json()
                        .get("items"))
                .filteredOn(item -> item.get("year").asInt() == year)
                .extracting(item -> item.get("total_kg_co2eq").asText())
                .containsExactly("0.3");
        Client.Answer progress = as("chloe").get("/v1/backoffice/units?path_lvl4=0184&path_lvl4=0212&year=" + year);
        assertThat(progress.items("completion")).containsExactly("0.125", "0.0");
        assertThat(progress.items("total_kg_co2eq")).containsExactly("5.3", "0");
    }

    @Test
    void filtersNarrowReportingAndNeverWidenIt() {
        Map<String, List<String>> cases = Map.of(
                "", SCHOOL,
                "path_affiliation=1000", SCHOOL,
                "path_affiliation=1200", List.of(),
                "path_affiliation=nowhere", List.of(),
                "path_lvl4=184", List.of(),
                "path_lvl4=142", List.of("142"),
                "path_affiliation=142&path_affiliation=1420&path_lvl4=0211&path_lvl4=184",
                        List.of("0184", "0185", "0211", "142"));
        cases.forEach((query, units) -> {
            for (String path : List.of(
                    "/v1/backoffice/units?limit=50",
                    "/v1/backoffice-reporting/units?limit=50",
                    "/v1/backoffice/export?format=json")) {
                assertThat(as("chloe")
                                .get(path + (query.isEmpty() ? "" : "&" + query))
                                .items("unit_id"))
                        .as(path + query)
                        .isEqualTo(units);
            }
        });
        assertThat(as("chloe").get("/v1/backoffice/units?limit=2").field("count"))
                .isEqualTo("7");
        assertThat(as("chloe").get("/v1/backoffice-reporting/affiliations").items("unit_id"))
                .containsExactly("12000", "142", "143");
    }

    @Test
    void aCallersUnitsAreThoseWhoseReportsTheyMaySee() {
        assertThat(as("farid").get("/v1/users/units").items("unit_id")).isEmpty();
        assertThat(as("hiro").get("/v1/users/units").items("unit_id")).containsExactly("142");
        assertThat(as("greta").get("/v1/users/units").items("unit_id")).containsExactly("0184", "0185");
        assertThat(as("chloe").get("/v1/users/units").items("unit_id")).isEqualTo(SCHOOL);
    }

    @Test
    void exportsKeepNamesAsText() {
        Carbon.SERVER
                .operator()
                .put("/v1/scopes/formula", "{'type': 'unit', 'name': '=1+1', 'parent': '1200'}")
                .expect(201);
        Carbon.SERVER
                .operator()
                .put("/v1/subjects/formula", "{'name': '@SUM(A1)'}")
                .expect(201);
        assertThat(as("jonas")
                        .get("/v1/backoffice/export?format=csv")
                        .expect(200)
                        .text())
                .contains("formula,'=1+1,0,0,0.0,0")
                .doesNotContain("River");
        assertThat(as("jonas").get("/v1/backoffice/users/export").expect(200).text())
                .contains("formula,'@SUM(A1)", "calco2.user.standard in 0184");
    }
}
