package dev.ambit.bootstrap.admin;

import static dev.ambit.bootstrap.admin.Firm.POLICY;
import static dev.ambit.bootstrap.admin.Firm.grant;
import static dev.ambit.bootstrap.admin.Firm.may;
import static dev.ambit.bootstrap.admin.Firm.publish;
import static dev.ambit.bootstrap.support.Tenant.allowing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Delegation where it meets rules, substitutions, time and later policies. */
class DelegationLimitsTest {

    private static final String SOON = "2070-01-01T00:00:00Z";
    private static final String WITH_PURGE = POLICY.replace("[view, edit], scope", "[view, edit, purge], scope");

    private final TestServer ambit = Firm.start(POLICY);
    private final Client operator = ambit.operator();
    private final Client adm = ambit.as("adm");

    @AfterEach
    void stop() {
        ambit.close();
    }

    private void deny(String when) {
        publish(
                        ambit,
                        POLICY + "rules: [{name: barred, effect: deny, permissions: ['doc:view'], when: '" + when
                                + "'}]")
                .expect(200);
    }

    private void substitute(String when, String roles) {
        publish(ambit, POLICY + "substitutions: [{name: trial, when: '" + when + "', " + roles + "}]")
                .expect(200);
    }

    @Test
    void aDelegateGivesNothingWhereARuleCertainlyDeniesThem() {
        for (String place : List.of(
                "resource.project == \"ap\"",
                "resource.project.endsWith(\"p\")",
                "!(resource.project in [\"a\", \"aq\"])")) {
            deny("subject.contractor && " + place);
            grant(adm, "ana", "viewer", "ap").expect(403);
            grant(adm, "ana", "viewer", "a").expect(403);
            adm.put("/v1/roles/reader?scope=ap", allowing("doc:view")).expect(403);
            grant(adm, "ana", "viewer", "aq").expect(201);
        }
        deny("subject.contractor && resource.project == \"ap\" && resource.grade == \"secret\"");
        grant(adm, "ana", "viewer", "ap").expect(201);
    }

    @Test
    void aGlobalDelegateGivesNothingGloballyThatTheyAreDeniedInOnePlace() {
        grant(operator, "adm", "admin", null).expect(201);
        deny("subject.contractor && resource.project == \"ap\"");
        grant(adm, "ana", "viewer", null).expect(403);
        grant(adm, "ana", "viewer", "b").expect(201);
    }

    @Test
    void aRuleThatDeniesEveryoneAProjectLeavesTheRestOfTheTenantToItsAdministrator() {
        deny("resource.project == \"ap\"");
        grant(adm, "ana", "viewer", "ap").expect(403);
        grant(adm, "ana", "viewer", "a").expect(201);
    }

    @Test
    void coverEndsWhenARuleBeginsToDenyTheDelegate() {
        deny("has(subject.leaves) && now > subject.leaves");
        grant(adm, "ana", "viewer", "ap").expect(403);
        grant(adm, "ana", "viewer", "ap", "expires_at", SOON).expect(201);
    }

    @Test
    void coverFromASubstitutionEndsWithIt() {
        substitute("now < scope.trial", "roles: {admin: owner}");
        assertThat(may(operator, "adm", "bill:pay")).isTrue();
        grant(adm, "ana", "owner", "ap").expect(403);
        grant(adm, "ana", "owner", "ap", "expires_at", "2090-01-01T00:00:01Z").expect(403);
        adm.put("/v1/roles/payer?scope=a", allowing("bill:pay")).expect(403);

        String until = grant(adm, "ana", "owner", "ap", "expires_at", "2090-01-01T00:00:00Z")
                .expect(201)
                .header("Location");
        adm.patch(until, "{'expires_at': null}").expect(403);
        grant(adm, "ben", "admin", "ap").expect(201);
    }

    @Test
    void aGrantMustBeCoveredAsEachRoleThatItWillCountAs() {
        substitute("now - duration(\"24h\") >= scope.trial", "roles: {viewer: owner}");
        grant(adm, "ana", "viewer", "ap").expect(403);
        grant(adm, "ana", "viewer", "ap", "expires_at", "2090-01-02T00:00:00Z").expect(201);

        substitute("now > scope.trial", "roles: {admin: viewer}");
        grant(adm, "ben", "editor", "ap").expect(403);
        grant(adm, "ben", "viewer", "ap").expect(201);
    }

    @Test
    void aPassedListOfPermissionsIsNeverSubstitutedThoughAPassedRoleIs() {
        substitute("has(scope.trial)", "others: editor");
        assertThat(passing("{'permissions': ['doc:view'], 'scope': 'ap'}", "edit"))
                .isFalse();
        assertThat(passing("{'permissions': ['doc:view'], 'scope': 'ap'}", "view"))
                .isTrue();
        assertThat(passing("{'role': 'viewer', 'scope': 'ap'}", "edit")).isTrue();
    }

    private boolean passing(String grant, String action) {
        return operator.post(
                        "/access/v1/evaluation",
                        "{'subject': {'type': 'user', 'id': 'x', 'properties': {'grants': [" + grant
                                + "]}}, 'action': {'name': '" + action
                                + "'}, 'resource': {'type': 'doc', 'id': '1', 'properties': {'project': 'ap'}}}")
                .expect(200)
                .json()
                .get("decision")
                .booleanValue();
    }

    @Test
    void nobodyWidensARoleThatTheyHold() {
        String staff = "/v1/roles/staff?scope=a";
        adm.put(staff, "{'allow': [{'permissions': ['doc:*'], 'reach': 'scope'}]}")
                .expect(201);
        grant(operator, "adm", "staff", "ap", "starts_at", SOON).expect(201);

        adm.put(staff, "{'includes': ['admin']}").expect(403);
        adm.put(staff, allowing("doc:view")).expect(403);
        adm.post("/v1/import", "{'roles': [{'name': 'staff', 'scope': 'a', 'includes': ['admin']}]}")
                .expect(403);
        adm.put(staff, "{'description': 'Less', 'allow': [{'permissions': ['doc:view'], 'reach': 'scope'}]}")
                .expect(200);
        operator.put(staff, "{'includes': ['admin']}").expect(200);
    }

    @Test
    void aDelegatesRoleGainsNothingFromALaterPolicyAndStaysTheirsToRevoke() {
        adm.put("/v1/roles/all?scope=a", allowing("doc:*")).expect(201);
        operator.put("/v1/roles/trusted?scope=a", allowing("doc:*")).expect(201);
        String given = grant(adm, "ana", "all", "ap").expect(201).header("Location");
        grant(operator, "ben", "trusted", "ap").expect(201);
        String asWritten = adm.get("/v1/roles/all?scope=a").text();

        publish(ambit, WITH_PURGE).expect(200);

        try (TestServer restarted = TestServer.with(null, null).sharing(ambit).start()) {
            for (Client node : List.of(operator, restarted.operator())) {
                assertThat(may(node, "ana", "doc:purge")).isFalse();
                assertThat(may(node, "ana", "doc:edit")).isTrue();
                assertThat(may(node, "ben", "doc:purge")).isTrue();
            }
        }
        assertThat(adm.get("/v1/roles/all?scope=a").text()).isEqualTo(asWritten);
        adm.put("/v1/roles/all?scope=a", allowing("doc:*")).expect(403);
        adm.delete(given).expect(204);

        grant(adm, "ana", "all", "ap").expect(201);
        operator.put("/v1/roles/all?scope=a", allowing("doc:*")).expect(200);
        assertThat(may(operator, "ana", "doc:purge")).isTrue();
    }

    @Test
    void norDoesItGainThroughARoleThatItIncludes() {
        String viewer = "viewer: {allow: [{permissions: [\"doc:view\"]}]}";
        publish(
                        ambit,
                        POLICY.replace(
                                viewer,
                                "viewer: {allow: [{permissions: ['doc:view'], when: 'resource.grade == \"open\"'}]}"))
                .expect(200);
        adm.put("/v1/roles/guest?scope=a", "{'includes': ['viewer']}").expect(201);
        grant(adm, "ana", "guest", "ap").expect(201);

        publish(
                        ambit,
                        POLICY.replace(
                                viewer, "viewer: {allow: [{permissions: ['doc:view', 'bill:pay'], reach: global}]}"))
                .expect(200);

        assertThat(may(operator, "ana", "bill:pay")).isFalse();
        assertThat(operator.permits("ana", "doc:view", "1", "project", "ap", "grade", "secret"))
                .isFalse();
        assertThat(operator.permits("ana", "doc:view", "1", "project", "b", "grade", "open"))
                .isFalse();
        assertThat(operator.permits("ana", "doc:view", "1", "project", "ap", "grade", "open"))
                .isTrue();
    }
}
