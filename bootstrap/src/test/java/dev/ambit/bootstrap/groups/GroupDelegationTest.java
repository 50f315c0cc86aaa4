package dev.ambit.bootstrap.groups;

import static dev.ambit.bootstrap.groups.Teams.DIRECTORY;
import static dev.ambit.bootstrap.groups.Teams.MEMBER;
import static dev.ambit.bootstrap.groups.Teams.POLICY;
import static dev.ambit.bootstrap.groups.Teams.below;
import static dev.ambit.bootstrap.groups.Teams.give;
import static dev.ambit.bootstrap.groups.Teams.given;
import static dev.ambit.bootstrap.groups.Teams.inDays;
import static dev.ambit.bootstrap.groups.Teams.may;
import static dev.ambit.bootstrap.groups.Teams.publish;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Nobody gains by way of a group what the author of the change could not give. */
class GroupDelegationTest {
    private final TestServer ambit = Teams.start();
    private final Client operator = ambit.operator();
    private final Client adm = ambit.as("adm");
    private final Client kim = ambit.as("kim");

    @AfterEach
    void stop() {
        ambit.close();
    }

    @Test
    void aGrantToHoldersNeedsCoverAndSightOfThem() {
        give(adm, "@ops", "payer", "budget").expect(403);
        give(adm, "@board", "viewer", "budget").expect(403);
        give(adm, "@no such group", "viewer", "budget").expect(403);
        give(adm, Map.of("role", "payer"), "viewer", "budget").expect(403);
        String ending = given(ambit, "@board", "viewer", "budget", "expires_at", inDays(ambit, 3));
        adm.patch(ending, "{'expires_at': null}").expect(403);

        adm.patch(ending, Map.of("expires_at", inDays(ambit, 2))).expect(200);
        adm.delete(ending).expect(204);
        give(adm, "@ops", "viewer", "budget").expect(201);
    }

    @Test
    void aGrantToEveryoneNeedsEscalateAtItsScope() {
        give(adm, Map.of("everyone", true), "viewer", "budget").expect(403);
        given(ambit, "adm", "steward", "budget");
        give(adm, Map.of("everyone", true), "viewer", "specs").expect(403);
        give(adm, Map.of("everyone", true), "viewer", "budget").expect(201);
    }

    @Test
    void addingAMemberNeedsCoverOfAllThatTheGroupLeadsToAndRemovingOneDoesNot() {
        String member = give(adm, "ben", MEMBER, "web", "expires_at", inDays(ambit, 3))
                .expect(201)
                .header("Location");
        given(ambit, "@eng", MEMBER, "board");
        given(ambit, "@board", "payer", "vault", "starts_at", inDays(ambit, 10));

        give(adm, "kim", MEMBER, "web").expect(403);
        give(adm, "@ops", MEMBER, "web").expect(403);
        adm.post("/v1/import", "{'grants': [{'subject': 'kim', 'role': 'ambit.member', 'scope': 'web'}]}")
                .expect(403);
        adm.patch(member, "{'expires_at': null}").expect(403);

        adm.patch(member, Map.of("expires_at", inDays(ambit, 9))).expect(200);
        adm.delete(member).expect(204);
        given(ambit, "adm", "steward", "web");
        give(adm, "kim", MEMBER, "web").expect(201);
    }

    @Test
    void anOrdinaryGrantThatMakesAHolderNeedsThatCoverToo() {
        given(ambit, below("viewer", "specs"), "payer", "vault");
        give(adm, "ben", "editor", "drafts").expect(403);
        give(adm, "@ops", "viewer", "drafts").expect(403);
        give(adm, "ben", "editor", "drafts", "resource", Map.of("type", "doc", "id", "7"))
                .expect(201);
        give(adm, "ben", "editor", "budget").expect(201);
        assertThat(may(ambit, "ben", "pay", "vault")).isFalse();
    }

    @Test
    void aMemberWhoMayEditGrantsThereAddsMembersForNoLongerThanTheirLongestPath() {
        given(ambit, "@eng", "payer", null, "resource", Map.of("type", "doc", "id", "7"));
        given(ambit, "@eng", "viewer", "vault", "starts_at", inDays(ambit, 2));
        given(ambit, "kim", "keeper", "eng");
        give(kim, "ben", MEMBER, "eng", "expires_at", inDays(ambit, 3)).expect(403);

        given(ambit, "kim", MEMBER, "eng", "expires_at", inDays(ambit, 3));
        given(ambit, "kim", MEMBER, "web", "expires_at", inDays(ambit, 5));
        give(kim, "ben", MEMBER, "eng").expect(403);
        give(kim, "ben", MEMBER, "eng", "expires_at", inDays(ambit, 6)).expect(403);
        give(kim, "ben", MEMBER, "eng", "expires_at", inDays(ambit, 5)).expect(201);

        given(ambit, "kim", "none", "drafts");
        give(kim, "adm", MEMBER, "eng", "expires_at", inDays(ambit, 5)).expect(403);
    }

    @Test
    void aRoleHeldThroughAGroupCoversForAsLongAsThePathAndWithinTheToken() {
        given(ambit, "@ops", "admin", "budget");
        given(ambit, "kim", MEMBER, "ops", "expires_at", inDays(ambit, 3));
        give(kim, "ben", "editor", "budget").expect(403);
        give(kim, "ben", "editor", "budget", "expires_at", inDays(ambit, 3)).expect(201);

        String narrowed = adm.post("/v1/tokens", "{'name': 'web only', 'scope': 'web'}")
                .expect(201)
                .field("token");
        give(ambit.anonymous().bearer(narrowed), "ben", MEMBER, "web").expect(403);
    }

    @Test
    void aSubstitutionThatEndsEndsTheCoverThatItLeadsTo() {
        publish(
                        ambit,
                        POLICY
                                + "substitutions: [{name: trial, when: 'has(scope.trial) && now < scope.trial', roles: {none: marker}}]\n")
                .expect(200);
        operator.put(
                        "/v1/scopes/board",
                        Map.of("type", "group", "parent", "vault", "attributes", Map.of("trial", inDays(ambit, 3))))
                .expect(200);
        given(ambit, "kim", "none", "board");
        given(ambit, Map.of("role", "marker", "scope", "board"), "admin", "budget");
        give(kim, "ben", "editor", "budget").expect(403);
        give(kim, "ben", "editor", "budget", "expires_at", inDays(ambit, 3)).expect(201);
    }

    @Test
    void nobodyCreatesOrExtendsAGrantToHoldersThatTheyAreOrWillBeAmong() {
        String ending = give(adm, "@ops", "viewer", "budget", "expires_at", inDays(ambit, 9))
                .expect(201)
                .header("Location");
        given(ambit, "adm", MEMBER, "board", "starts_at", inDays(ambit, 2));
        given(ambit, "@board", MEMBER, "ops");

        give(adm, "@ops", "editor", "budget").expect(403);
        give(adm, "@ops", MEMBER, "web").expect(403);
        give(adm, Map.of("role", "viewer", "scope", "acme"), "viewer", "budget").expect(403);
        give(adm, "adm", MEMBER, "web").expect(403);
        adm.patch(ending, "{'expires_at': null}").expect(403);

        adm.patch(ending, Map.of("expires_at", inDays(ambit, 8))).expect(200);
        given(ambit, "adm", "steward", "budget");
        give(adm, "@ops", "editor", "budget").expect(201);
    }

    @Test
    void aCustomRoleMakesHoldersOnlyWithCoverAndNeverOfItsAuthor() {
        given(ambit, below("marker", "acme"), "payer", "vault");
        String scribe = "/v1/roles/scribe?scope=acme";
        adm.put(scribe, "{'includes': ['viewer']}").expect(201);
        give(adm, "@ops", "scribe", "budget").expect(201);
        adm.put(scribe, "{'includes': ['viewer', 'marker']}").expect(403);
        adm.put(scribe, "{'includes': ['editor']}").expect(200);

        adm.put(scribe, "{'includes': ['viewer']}").expect(200);
        given(ambit, "adm", MEMBER, "ops");
        adm.put(scribe, "{'includes': ['editor']}").expect(403);
        adm.put(scribe, "{'includes': ['viewer', 'none']}").expect(403);
    }

    @Test
    void aDelegatesRoleMakesNoNewHoldersByALaterPolicyAndKeepsTheOldOnes() {
        adm.put("/v1/roles/scribe?scope=acme", "{'includes': ['viewer']}").expect(201);
        give(adm, "ben", "scribe", "budget").expect(201);
        given(ambit, Map.of("role", "marker", "scope", "budget"), "payer", "vault");
        given(ambit, Map.of("role", "viewer", "scope", "budget"), "viewer", "vault");
        String including = POLICY.replace("viewer: {allow", "viewer: {includes: [marker], allow");
        publish(ambit, including).expect(200);
        try (TestServer restarted =
                TestServer.with(POLICY, DIRECTORY).sharing(ambit).start()) {
            assertThat(may(restarted, "ben", "pay", "vault")).isFalse();
            assertThat(may(restarted, "ben", "view", "vault")).isTrue();
        }
        adm.put("/v1/roles/scribe?scope=acme", "{'includes': ['viewer']}").expect(403);
    }

    @Test
    void aMoveThatMakesAHolderOrLetsAGroupReachNeedsCover() {
        String under = "{'type': 'folder', 'parent': 'specs'}";
        String toHolders = given(ambit, below("marker", "specs"), "payer", "vault");
        String marker = given(ambit, "@ops", "marker", "budget");
        adm.put("/v1/scopes/budget", under).expect(403);
        operator.delete(marker).expect(204);

        String paying = given(ambit, "@ops", "payer", "specs");
        adm.put("/v1/scopes/budget", under).expect(403);
        operator.delete(paying).expect(204);

        operator.delete(toHolders).expect(204);
        given(ambit, below("marker", "specs"), "viewer", "web");
        marker = given(ambit, "adm", "marker", "budget");
        adm.put("/v1/scopes/budget", under).expect(403);
        operator.delete(marker).expect(204);

        given(ambit, "ben", "marker", "budget");
        adm.put("/v1/scopes/budget", under).expect(200);
        assertThat(may(ambit, "ben", "view", "web")).isTrue();
    }

    @Test
    void uncoveringAGroupsGrantNeedsCoverOfIt() {
        given(ambit, "@web", "payer", "acme");
        String hider = given(ambit, "ana", "none", "specs");
        adm.delete(hider).expect(403);
        adm.put("/v1/scopes/drafts", "{'type': 'folder', 'parent': 'acme'}").expect(403);
        assertThat(may(ambit, "ana", "pay", "drafts")).isFalse();
    }
}
