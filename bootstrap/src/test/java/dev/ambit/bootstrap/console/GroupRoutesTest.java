package dev.ambit.bootstrap.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What the API has for the console's pages on groups. */
class GroupRoutesTest {
    @AutoClose
    private static TestServer ambit;

    @BeforeAll
    static void start() {
        ambit = Company.start();
        for (String scope : List.of("acme", "optics")) {
            ambit.operator()
                    .post("/v1/grants", Map.of("subject", "ben", "role", "looker", "scope", scope))
                    .expect(201);
        }
    }

    @Test
    void aChildThatTheCallerMayNotSeeKeepsNoGroupInTheTree() {
        Client ben = ambit.as("ben");

        assertThat(ben.get("/v1/scopes?parent=acme").items("id")).containsExactly("optics");
        assertThat(ben.get("/v1/scopes?parent=acme&without_leaves=group").items("id"))
                .isEmpty();
        assertThat(children(ben, "acme", "group")).containsExactly(true, false);
    }

    @Test
    void onlyTheGroupsWithNothingBelowThemAreLeftOutAndPagesStayFull() {
        Client operator = ambit.operator();
        Client.Answer first = operator.get("/v1/scopes?without_leaves=group&limit=3");
        Client.Answer second = operator.get("/v1/scopes?without_leaves=group&limit=3&cursor=" + first.field("next"));

        assertThat(first.items("id")).containsExactly("acme", "budget", "lasers");
        assertThat(second.items("id")).containsExactly("optics", "specs", "teams");
        assertThat(second.json().get("next").isNull()).isTrue();
        assertThat(operator.get("/v1/scopes?top=true&without_leaves=group").items("id"))
                .containsExactly("acme");
        assertThat(operator.get("/v1/scopes?top=true").items("id")).containsExactly("acme", "board");
    }

    @Test
    void aLookupSaysWhetherThatListHasAnythingBelowAScope() {
        assertThat(children(ambit.operator(), "teams", "group")).containsExactly(true, false);
        assertThat(children(ambit.operator(), "teams", "folder")).containsExactly(true, true);
        assertThat(children(ambit.operator(), "optics", "group")).containsExactly(true, true);
        assertThat(children(ambit.operator(), "web", "group")).containsExactly(false, false);
    }

    @Test
    void grantsAreListedByTheirKindOfReceiverAndWithoutARole() {
        Client operator = ambit.operator();

        assertThat(operator.get("/v1/grants?to=groups").expect(400).field("detail"))
                .contains("to", "subjects, holders");
        assertThat(ambit.as("kim").get("/v1/grants?to=holders").items("scope")).isEmpty();
        assertThat(operator.get("/v1/grants?to=holders").items("scope"))
                .containsExactlyInAnyOrder("eng", "specs", "budget");
        assertThat(operator.get("/v1/grants?to=subjects&role=ambit.member").items("subject"))
                .containsExactlyInAnyOrder("ana", "kim");
        assertThat(operator.get("/v1/grants?scope=web&without_role=ambit.member")
                        .items("role"))
                .containsExactly("keeper");
    }

    @Test
    void aMembershipIsOfferedExactlyWhereItWouldBeAccepted() {
        assertThat(membership(ambit.as("max"), "ops").isNull()).isTrue();
        ambit.as("max")
                .post(
                        "/v1/grants",
                        "{'subject': 'ben', 'role': 'ambit.member', 'scope': 'ops', 'expires_at': '2080-01-01T00:00:00Z'}")
                .expect(403);
        assertThat(membership(ambit.operator(), "unstored").isNull()).isTrue();

        assertThat(membership(ambit.as("kim"), "web").required("permanent").booleanValue())
                .isFalse();
        ambit.as("kim")
                .post("/v1/grants", "{'subject': 'ben', 'role': 'ambit.member', 'scope': 'web'}")
                .expect(403);
        assertThat(membership(ambit.as("adm"), "web").required("permanent").booleanValue())
                .isTrue();
        String added = ambit.as("adm")
                .post("/v1/grants", "{'subject': 'ben', 'role': 'ambit.member', 'scope': 'web'}")
                .expect(201)
                .header("Location");
        ambit.operator().delete(added).expect(204);
    }

    @Test
    void aRoleWhoseHoldersAreGivenMoreThanTheCallerHasIsNotOffered() {
        String given = ambit.operator()
                .post(
                        "/v1/grants",
                        "{'holders': {'role': 'editor', 'scope': 'lasers'}, 'role': 'payer', 'scope': 'budget'}")
                .expect(201)
                .header("Location");
        assertThat(offered()).contains("viewer").doesNotContain("editor");
        ambit.as("adm")
                .post("/v1/grants", "{'subject': 'ben', 'role': 'editor', 'scope': 'lasers'}")
                .expect(403);

        ambit.operator().delete(given).expect(204);
        assertThat(offered()).contains("viewer", "editor");
    }

    @Test
    void aGrantIsChangeableExactlyWhereTheChangeWouldBeAccepted() {
        String payer = idOf("role=payer");
        String kims = idOf("subject=kim&role=ambit.member");
        String last = ambit.operator()
                .post(
                        "/v1/grants",
                        "{'subject': 'max', 'role': 'ambit.member', 'scope': 'web', 'expires_at': '9999-12-31T23:59:59Z'}")
                .expect(201)
                .field("id");

        assertThat(changeable("max", kims, payer, UUID.randomUUID().toString())).isEmpty();
        assertThat(changeable("adm", payer)).containsExactly("false false");
        ambit.as("adm").delete("/v1/grants/" + payer).expect(403);
        assertThat(changeable("kim", kims, last)).containsExactly("true false", "true false");
        ambit.as("kim")
                .patch("/v1/grants/" + kims, "{'expires_at': '2091-01-01T00:00:00Z'}")
                .expect(403);
        assertThat(changeable("adm", kims)).containsExactly("true true");
        ambit.as("adm")
                .patch("/v1/grants/" + kims, "{'expires_at': '2091-01-01T00:00:00Z'}")
                .expect(200);
        ambit.as("kim").delete("/v1/grants/" + last).expect(204);

        for (String bad : List.of("{}", "{'grants': [null]}", "{'grants': ['seven']}")) {
            ambit.operator().post("/v1/changeable-grants", bad).expect(400);
        }
        ambit.operator()
                .post("/v1/changeable-grants", Map.of("grants", Collections.nCopies(101, kims)))
                .expect(400);
    }

    private static String idOf(String query) {
        return ambit.operator().get("/v1/grants?" + query).items("id").get(0);
    }

    private static List<String> changeable(String caller, String... ids) {
        List<String> found = new ArrayList<>();
        ambit.as(caller)
                .post("/v1/changeable-grants", Map.of("grants", ids))
                .expect(200)
                .json()
                .required("grants")
                .forEach(grant -> found.add(grant.required("revocable") + " " + grant.required("extendable")));
        return found;
    }

    private static List<String> offered() {
        return ambit.as("adm")
                .get("/v1/grantable-roles?scope=lasers")
                .json()
                .get("roles")
                .findValuesAsText("name");
    }

    private static JsonNode membership(Client caller, String scope) {
        return caller.get("/v1/grantable-roles?scope=" + scope)
                .expect(200)
                .json()
                .required("membership");
    }

    private static List<Boolean> children(Client caller, String scope, String withoutLeaves) {
        JsonNode found = caller.post("/v1/lookup", Map.of("scopes", List.of(scope), "without_leaves", withoutLeaves))
                .expect(200)
                .json()
                .at("/scopes/0");
        return List.of(
                found.required("has_children").booleanValue(),
                found.required("has_other_children").booleanValue());
    }
}
