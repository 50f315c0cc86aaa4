package dev.ambit.bootstrap.scim;

import static dev.ambit.bootstrap.scim.Provider.DIRECTORY;
import static dev.ambit.bootstrap.scim.Provider.ENTERPRISE;
import static dev.ambit.bootstrap.scim.Provider.POLICY;
import static dev.ambit.bootstrap.scim.Provider.group;
import static dev.ambit.bootstrap.scim.Provider.ids;
import static dev.ambit.bootstrap.scim.Provider.refused;
import static dev.ambit.bootstrap.scim.Provider.user;
import static dev.ambit.bootstrap.scim.Provider.values;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.application.state.Ledger;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What SCIM means for access: who may push what, and what people then have, on each of two nodes. */
class ScimLifecycleTest {
    private static TestServer one;
    private static TestServer two;

    private final Client operator = one.operator();
    private final Provider global = new Provider(operator);
    private final Provider aster = Provider.scoped(one, "idp", "aster");
    private final Provider birch = Provider.scoped(one, "other", "birch");
    private final String ana = UUID.randomUUID() + "@aster.example";
    private final String user = "/Users/" + ana;
    private final String subject = "/v1/subjects/" + ana;

    @BeforeAll
    static void start() {
        one = TestServer.with(POLICY, DIRECTORY).start();
        two = TestServer.with(POLICY, DIRECTORY).sharing(one).start();
    }

    @AfterAll
    static void stop() {
        two.close();
        one.close();
    }

    /** Both nodes must agree. */
    private boolean may(String action) {
        boolean here = operator.permits(ana, "doc:" + action, "1", "project", "lab");
        Client there = two.operator()
                .with(
                        "Ambit-Min-Revision",
                        String.valueOf(one.server().part(Ledger.class).revision()));
        assertThat(there.permits(ana, "doc:" + action, "1", "project", "lab")).isEqualTo(here);
        return here;
    }

    private String giving(String role, String group) {
        operator.post("/v1/grants", Map.of("group", group, "role", role, "scope", "lab"))
                .expect(201);
        return group;
    }

    private List<String> grants() {
        return operator.get("/v1/grants?subject=" + ana).items("role");
    }

    @Test
    void aJoinerAMoverAndALeaver() {
        String viewers = giving("viewer", global.newGroup("Viewers"));
        String payers = giving("payer", global.newGroup("Payers"));
        assertThat(may("view")).isFalse();
        global.create(ana, "").expect(201);
        new Provider(two.operator()).get(user).expect(200);
        assertThat(may("view")).isFalse();

        global.change(viewers, "Add", ana).expect(204);
        assertThat(may("pay")).isFalse();
        assertThat(may("view")).isTrue();
        assertThat(operator.get("/v1/grants?subject=" + ana).items("source")).containsExactly("scim");

        global.change(viewers, "Remove", ana).expect(204);
        assertThat(may("view")).isFalse();
        global.change(payers, "Add", ana).expect(204);
        assertThat(may("pay")).isTrue();

        Client own = one.as(ana);
        global.patch(user, "{'op': 'Replace', 'path': 'active', 'value': 'False'}")
                .expect(200);
        assertThat(may("pay")).isFalse();
        own.get("/v1/session").expect(401);
        global.patch(user, "{'op': 'replace', 'value': {'active': true}}").expect(200);
        assertThat(may("pay")).isTrue();

        global.delete(user).expect(204);
        assertThat(may("pay")).isFalse();
        assertThat(operator.get(subject).field("active")).isEqualTo("false");
        assertThat(global.members(payers)).isEmpty();

        assertThat(global.create(ana, "").expect(201).field("active")).isEqualTo("true");
        assertThat(may("pay")).isFalse();
        own.get("/v1/session").expect(401);
    }

    @Test
    void membershipsNestNeverLapseAndEndWithTheirGroup() {
        global.create(ana, "").expect(201);
        String inner = global.newGroup("Inner", ana);
        String outer = giving("viewer", global.newGroup("Outer"));
        assertThat(may("view")).isFalse();
        global.change(outer, "add", inner).expect(204);
        one.clock().advance(Duration.ofDays(400));
        assertThat(may("view")).isTrue();
        assertThat(global.get("/Groups/" + outer).json().at("/members/0/type").asText())
                .isEqualTo("Group");
        assertThat(global.get(user).json().at("/groups/0/display").asText()).isEqualTo("Inner");
        operator.delete("/v1/grants/"
                        + operator.get("/v1/grants?subject=" + ana).items("id").get(0))
                .expect(409);

        global.delete("/Groups/" + inner).expect(204);
        assertThat(may("view")).isFalse();
        assertThat(global.members(outer)).isEmpty();
        refused(global.get("/Groups/" + inner), 404, null);
    }

    @Test
    void aDeletedUserIsGoneForScimAndWhatItWasGivenMeanwhileDoesNotReturn() {
        global.create(ana, "'" + ENTERPRISE + "': {'department': 'Finance'}").expect(201);
        String group = global.newGroup("Any");
        global.delete(user).expect(204);
        refused(global.get(user), 404, null);
        refused(global.delete(user), 404, null);
        refused(global.send("PUT", user, user(ana, "'active': true")), 404, null);
        refused(global.patch(user, "{'op': 'replace', 'value': {'active': true}}"), 404, null);
        refused(global.change(group, "add", ana), 400, "invalidValue");
        assertThat(global.find("/Users", "userName eq '" + ana + "'")).isEmpty();

        operator.post("/v1/grants", Map.of("subject", ana, "role", "viewer")).expect(201);
        global.create(ana, "").expect(201);
        assertThat(grants()).isEmpty();
        assertThat(operator.get(subject).json().get("attributes")).isEmpty();
    }

    @Test
    void aStoredSubjectIsAdoptedWithWhatItHasAndV1StillRulesIt() {
        operator.put(subject, "{'name': 'Ana', 'active': false, 'attributes': {'level': 'high'}}")
                .expect(201);
        operator.post("/v1/grants", Map.of("subject", ana, "role", "viewer")).expect(201);
        refused(global.get(user), 404, null);
        assertThat(global.create(ana, "'level': 'low'").expect(201).field("active"))
                .isEqualTo("false");
        assertThat(operator.get(subject).field("name")).isEqualTo("Ana");
        assertThat(operator.get(subject).json().at("/attributes/level").asText())
                .isEqualTo("high");
        assertThat(grants()).containsExactly("viewer");

        assertThat(ids(birch.get("/Users"))).doesNotContain(ana);
        operator.put(subject, "{'home': 'birch'}").expect(200);
        assertThat(birch.get(user).field("active")).isEqualTo("true");
        assertThat(ids(birch.get("/Users"))).contains(ana);

        int total = global.get("/Users?count=0").json().get("totalResults").intValue();
        operator.delete(subject).expect(204);
        refused(global.get(user), 404, null);
        assertThat(global.get("/Users?count=0").json().get("totalResults").intValue())
                .isEqualTo(total - 1);
        global.create(ana, "").expect(201);
    }

    @Test
    void aSubjectThatAnAdministratorBroughtBackIsAdoptedLikeAnyOther() {
        global.create(ana, "").expect(201);
        global.delete(user).expect(204);
        operator.put(subject, "{'active': true}").expect(200);
        operator.post("/v1/grants", Map.of("subject", ana, "role", "viewer")).expect(201);
        global.create(ana, "").expect(201);
        assertThat(grants()).containsExactly("viewer");
    }

    @Test
    void aGroupThatIsMovedAwayOrDeletedThroughV1LosesItsMembers() {
        aster.create(ana, "").expect(201);
        String group = aster.newGroup("Lab", ana);
        operator.put("/v1/scopes/" + group, "{'type': 'group', 'parent': 'birch'}")
                .expect(200);
        refused(aster.get("/Groups/" + group), 404, null);
        assertThat(global.members(group)).isEmpty();
        operator.delete("/v1/scopes/" + group).expect(204);
        assertThat(ids(global.get("/Groups"))).doesNotContain(group);
        refused(global.delete("/Groups/lab"), 404, null);
    }

    @Test
    void aTenantsTokenReachesOnlyItsOwnPeopleAndGroups() {
        refused(birch.create(ana, ""), 403, null);
        refused(aster.create(ana, "'" + ENTERPRISE + "': {'department': 'Finance'}"), 403, null);
        operator.get(subject).expect(404);
        aster.create(ana, "'title': 'Dr'").expect(201);
        String group = aster.newGroup("Lab", ana);
        assertThat(operator.get(subject).field("home")).isEqualTo("aster");
        assertThat(operator.get("/v1/scopes/" + group).field("parent")).isEqualTo("aster");
        assertThat(grants()).containsExactlyInAnyOrder("viewer", "ambit.member");

        for (String path : List.of(user, "/Groups/" + group)) {
            refused(birch.get(path), 404, null);
            refused(birch.patch(path, "{'op': 'replace', 'path': 'displayName', 'value': 'Mine'}"), 404, null);
            refused(birch.delete(path), 404, null);
            refused(new Provider(one.as("reader")).delete(path), 403, null);
        }
        assertThat(birch.find("/Users", "userName eq '" + ana + "'")).isEmpty();
        assertThat(birch.get("/Groups").field("totalResults")).isEqualTo("0");
        assertThat(new Provider(one.as("reader")).members(group)).isEmpty();
        assertThat(new Provider(one.as("reader")).find("/Groups", "members eq '" + ana + "'"))
                .isEmpty();
        refused(aster.patch(user, "{'op': 'replace', 'path': 'userName', 'value': 'next@birch.example'}"), 403, null);

        global.patch(user, "{'op': 'add', 'path': '" + ENTERPRISE + ":department', 'value': 'Finance'}")
                .expect(200);
        operator.put(subject, "{'attributes': {'department': 'Other'}}").expect(200);
        aster.patch(user, "{'op': 'replace', 'path': 'active', 'value': false}").expect(200);
        aster.delete(user).expect(204);
        aster.delete("/Groups/" + group).expect(204);
        refused(aster.get("/Groups/" + group), 404, null);
    }

    @Test
    void aDelegateGivesAndTakesOnlyWhatItCovers() {
        aster.create(ana, "").expect(201);
        String payers = giving("payer", aster.newGroup("Payers"));
        refused(
                aster.patch(
                        "/Groups/" + payers,
                        "{'op': 'replace', 'path': 'displayName', 'value': 'New'}, {'op': 'add', 'path': 'members', 'value': "
                                + values(ana) + "}"),
                403,
                null);
        refused(aster.change(aster.newGroup("Own"), "add", "idp"), 403, null);
        assertThat(may("pay")).isFalse();
        assertThat(aster.get("/Groups/" + payers).field("displayName")).isEqualTo("Payers");

        global.change(payers, "add", ana).expect(204);
        refused(aster.patch(user, "{'op': 'replace', 'path': 'active', 'value': false}"), 403, null);
        refused(aster.delete(user), 403, null);
        aster.change(payers, "remove", ana).expect(204);
        aster.delete(user).expect(204);
    }

    @Test
    void aChangeThatOnlyScimShowsIsOnTheTrailAndOneThatChangesNothingIsNot() {
        String created = global.create(ana, "'password': 'hunter2'").expect(201).header("Ambit-Revision");
        assertThat(global.send("PUT", user, user(ana, "")).expect(200).header("Ambit-Revision"))
                .isEqualTo(created);
        String request = global.patch(user, "{'op': 'add', 'path': 'nickName', 'value': 'Babs'}")
                .header("X-Request-ID");
        assertThat(operator.get("/v1/audit?kind=change&request_id=" + request).items("reason"))
                .containsExactly("Changed through SCIM: 'nickName'");
    }
}
