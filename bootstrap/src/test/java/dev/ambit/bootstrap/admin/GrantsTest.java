package dev.ambit.bootstrap.admin;

import static dev.ambit.bootstrap.support.SharedServer.AMBIT;
import static dev.ambit.bootstrap.support.Tenant.allowing;
import static dev.ambit.bootstrap.support.Tenant.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.application.directory.Expiries;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Tenant;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GrantsTest {
    private final Tenant t = Tenant.on(AMBIT);

    @Test
    void aGrantHoldsFromItsCreationToItsRevocationAndEachChangeSaysWhoAndWhy() {
        assertThat(t.may(t.ana(), "view", t.lab())).isFalse();
        String grant = t.asDelegate()
                .post("/v1/grants", terms(t.ana(), "viewer", t.lab()))
                .expect(201)
                .header("Location");
        assertThat(t.may(t.ana(), "view", t.lab())).isTrue();

        t.asDelegate()
                .patch(grant, Map.of("expires_at", t.in(Duration.ofDays(9)), "reason", "Contract ends"))
                .expect(200);
        t.operator().delete(grant + "?reason=Left+early").expect(204);

        assertThat(t.may(t.ana(), "view", t.lab())).isFalse();
        t.operator().get(grant).expect(404);
        assertThat(t.changesOf(t.ana()))
                .startsWith(
                        "grant.revoked by ambit.operator: Left early",
                        "grant.updated by " + t.delegate() + ": Contract ends",
                        "grant.created by " + t.delegate() + ": Granted through the API");
    }

    @Test
    void aGrantStartsAndExpiresByTheClockAndItsExpiryIsRecordedOnceByTheSystem() {
        String end = t.in(Duration.ofMinutes(20));
        String grant =
                t.grant(t.ana(), "viewer", t.lab(), "starts_at", t.in(Duration.ofMinutes(10)), "expires_at", end);
        assertThat(t.may(t.ana(), "view", t.lab())).isFalse();
        AMBIT.clock().advance(Duration.ofMinutes(10));
        assertThat(t.may(t.ana(), "view", t.lab())).isTrue();
        AMBIT.clock().advance(Duration.ofMinutes(10));
        assertThat(t.may(t.ana(), "view", t.lab())).isFalse();

        String expired = "grant.expired by system: Expired at " + end;
        await().until(() -> t.changesOf(t.ana()).contains(expired));
        AMBIT.server().part(Expiries.class).record();
        assertThat(t.changesOf(t.ana())).containsOnlyOnce(expired);

        t.operator().patch(grant, "{'expires_at': null}").expect(200);
        assertThat(t.may(t.ana(), "view", t.lab())).isTrue();
    }

    @Test
    void aRetriedGrantLeavesNoTwinBehindItsRevocation() {
        String grant = t.grant(t.ana(), "viewer", t.lab());
        assertThat(t.grant(t.ana(), "viewer", t.lab())).isEqualTo(grant);
        t.operator().delete(grant).expect(204);
        assertThat(t.may(t.ana(), "view", t.lab())).isFalse();
    }

    @Test
    void aDelegateGivesOnlyWhatTheyHoldWhereTheyHoldItAndNeverToThemselves() {
        Client delegate = t.asDelegate();
        long before = t.revision();
        for (Map<String, Object> terms : List.of(
                terms(t.ana(), "biller", t.lab()),
                terms(t.ana(), "viewer", t.annex()),
                terms(t.ana(), "viewer", t.root()),
                terms(t.ana(), "viewer", null),
                terms(t.ana(), "viewer", "not-stored"),
                terms(t.ana(), "ambit.operator", t.lab()),
                terms(t.delegate(), "viewer", t.lab()))) {
            assertThat(delegate.post("/v1/grants", terms).expect(403).field("detail"))
                    .isEqualTo("Permission denied");
            delegate.post("/v1/import", Map.of("grants", List.of(terms))).expect(403);
        }
        assertThat(t.revision()).isEqualTo(before);
        delegate.post("/v1/grants", terms(t.ana(), "editor", t.lab())).expect(201);
    }

    @Test
    void aTemporaryDelegateGivesNothingThatOutlastsThemAndCannotExtendThemselves() {
        String end = t.in(Duration.ofDays(30));
        String own = t.grant(t.ben(), "admin", t.annex(), "expires_at", end);
        Client ben = AMBIT.as(t.ben());

        ben.post("/v1/grants", terms(t.ana(), "viewer", t.annex())).expect(403);
        ben.patch(own, "{'expires_at': null}").expect(403);
        String given = ben.post("/v1/grants", terms(t.ana(), "admin", t.annex(), "expires_at", end))
                .expect(201)
                .header("Location");
        ben.patch(given, "{'expires_at': null}").expect(403);
        AMBIT.as(t.ana()).patch(own, "{'expires_at': null}").expect(403);
    }

    @Test
    void aDelegateNeitherHidesNorUncoversNorRevokesWhatTheyDoNotHold() {
        t.grant(t.ana(), "biller", t.root());
        t.asDelegate().post("/v1/grants", terms(t.ana(), "viewer", t.lab())).expect(403);

        String hider = t.grant(t.ana(), "viewer", t.lab());
        t.asDelegate().delete(hider).expect(403);
        t.asDelegate()
                .patch(hider, Map.of("expires_at", t.in(Duration.ofDays(1))))
                .expect(403);
        t.asDelegate().delete(t.grant(t.ben(), "biller", t.lab())).expect(403);
        assertThat(t.may(t.ana(), "bill", t.lab())).isFalse();
    }

    @Test
    void aDelegateSeesOnlyTheirSubtreeAndPagesAreExact() {
        String outside = t.grant(t.ana(), "viewer", t.annex());
        t.grant(t.ana(), "viewer", t.lab());
        Client delegate = t.asDelegate();

        delegate.get(outside).expect(403);
        delegate.get("/v1/scopes/" + t.annex()).expect(403);
        delegate.get("/v1/scopes/not-stored").expect(403);
        delegate.get("/v1/subjects").expect(403);
        assertThat(delegate.get("/v1/grants?scope=" + t.annex()).items("id")).isEmpty();
        assertThat(delegate.get("/v1/scopes").items("id")).containsExactly(t.department(), t.lab());
        assertThat(delegate.get("/v1/scopes?top").items("id")).containsExactly(t.department());

        Client.Answer first = delegate.get("/v1/grants?limit=1");
        Client.Answer second = delegate.get("/v1/grants?limit=1&cursor=" + first.field("next"));
        assertThat(first.items("scope")).containsExactly(t.department());
        assertThat(second.items("scope")).containsExactly(t.lab());
        assertThat(second.json().get("next").isNull()).isTrue();
    }

    @Test
    void aCustomRoleIsNoWiderThanItsAuthorAndItsNameIsKnownOnlyInItsSubtree() {
        Tenant other = Tenant.on(AMBIT);
        String role = "/v1/roles/helper?scope=" + t.department();
        t.asDelegate().put(role, allowing("task:bill")).expect(403);
        t.asDelegate().put(role, allowing("task:*")).expect(403);
        t.asDelegate().put(role, "{'includes': ['biller']}").expect(403);
        t.asDelegate()
                .put(role, "{'allow': [{'permissions': ['task:view'], 'reach': 'global'}]}")
                .expect(403);
        t.asDelegate().put("/v1/roles/helper", allowing("task:view")).expect(403);
        t.asDelegate()
                .put("/v1/roles/viewer?scope=" + t.department(), allowing("task:edit"))
                .expect(409);

        t.asDelegate().put(role, allowing("task:view")).expect(201);
        other.asDelegate()
                .put("/v1/roles/helper?scope=" + other.department(), allowing("task:edit"))
                .expect(201);
        t.operator().post("/v1/grants", terms(t.ana(), "helper", t.annex())).expect(422);
        String grant = t.grant(t.ana(), "helper", t.lab());
        other.grant(other.ana(), "helper", other.lab());

        assertThat(t.may(t.ana(), "edit", t.lab())).isFalse();
        assertThat(t.may(t.ana(), "view", t.lab())).isTrue();
        assertThat(other.may(other.ana(), "edit", other.lab())).isTrue();
        assertThat(t.asDelegate().get("/v1/roles").items("scope")).containsExactly(t.department());
        t.asDelegate().put(role, allowing("task:view", "task:bill")).expect(403);
        t.asDelegate().delete(role).expect(409);
        t.asDelegate().delete(grant).expect(204);
        t.asDelegate().delete(role).expect(204);
    }

    @Test
    void aDeletedSubjectsGrantsAndTokensDoNotReturnWithTheId() {
        t.grant(t.ana(), "viewer", t.lab());
        Client ana = AMBIT.as(t.ana());
        t.operator().delete("/v1/subjects/" + t.ana()).expect(204);
        t.operator().put("/v1/subjects/" + t.ana(), "{}").expect(201);

        assertThat(t.may(t.ana(), "view", t.lab())).isFalse();
        ana.get("/v1/session").expect(401);
    }
}
