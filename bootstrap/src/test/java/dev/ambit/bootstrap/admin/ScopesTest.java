package dev.ambit.bootstrap.admin;

import static dev.ambit.bootstrap.support.SharedServer.AMBIT;
import static dev.ambit.bootstrap.support.Tenant.allowing;
import static dev.ambit.bootstrap.support.Tenant.under;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Tenant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ScopesTest {
    private final Tenant t = Tenant.on(AMBIT);
    private final String lab = "/v1/scopes/" + t.lab();

    @Test
    void aDelegateAddsScopesButChoosesNeitherIdsNorAttributes() {
        Client delegate = t.asDelegate();
        delegate.put("/v1/scopes/" + t.root() + "-chosen", under(t.lab())).expect(403);
        delegate.post("/v1/scopes", under(t.annex())).expect(403);
        delegate.post("/v1/scopes", under(null)).expect(403);
        delegate.post("/v1/scopes", Map.of("type", "unit", "parent", t.lab(), "attributes", Map.of("open", true)))
                .expect(403);
        delegate.put(lab, Map.of("type", "unit", "parent", t.department(), "attributes", Map.of("open", true)))
                .expect(403);

        String made = delegate.post("/v1/scopes", under(t.lab())).expect(201).field("id");
        assertThat(t.may(t.delegate(), "edit", made)).isTrue();
    }

    @Test
    void aDelegateMovesNothingInOrOutAndNothingUnderAGrantThatTheyCouldNotGive() {
        Client delegate = t.asDelegate();
        delegate.put("/v1/scopes/" + t.annex(), under(t.lab())).expect(403);
        delegate.put(lab, under(t.annex())).expect(403);
        delegate.put(lab, under(null)).expect(403);
        delegate.delete("/v1/scopes/" + t.department()).expect(403);

        String made =
                delegate.post("/v1/scopes", under(t.department())).expect(201).field("id");
        String billing = t.grant(t.ana(), "biller", made);
        delegate.put(lab, under(made)).expect(403);
        t.operator().delete(billing).expect(204);
        delegate.put(lab, under(made)).expect(200);
    }

    @Test
    void aCycleIsRefused() {
        assertThat(t.operator()
                        .put("/v1/scopes/" + t.department(), under(t.lab()))
                        .expect(409)
                        .field("detail"))
                .contains("cycle");
        t.operator().put(lab, under(t.lab())).expect(409);
    }

    @Test
    void aMoveWithinARootKeepsItsGrantsAndChangesWhatIsInherited() {
        t.grant(t.ana(), "viewer", t.lab());
        t.grant(t.ben(), "viewer", t.annex());
        assertThat(t.may(t.ben(), "view", t.lab())).isFalse();

        t.operator().put(lab, under(t.annex())).expect(200);

        assertThat(t.may(t.delegate(), "view", t.lab())).isFalse();
        assertThat(t.may(t.ben(), "view", t.lab())).isTrue();
        assertThat(t.may(t.ana(), "view", t.lab())).isTrue();
        assertThat(t.operator()
                        .get("/v1/audit?action=scope.moved&scope=" + t.lab())
                        .items("caller"))
                .containsExactly("ambit.operator");
    }

    @Test
    void aMoveToAnotherRootRevokesTheSubtreesGrantsForGood() {
        t.grant(t.ana(), "viewer", t.lab());
        String department = "/v1/scopes/" + t.department();
        t.operator().put(department, under(Tenant.on(AMBIT).root())).expect(200);
        t.operator().put(department, under(t.root())).expect(200);

        assertThat(t.may(t.ana(), "view", t.lab())).isFalse();
        assertThat(t.may(t.delegate(), "view", t.lab())).isFalse();
        assertThat(t.changesOf(t.ana()))
                .startsWith("grant.revoked by ambit.operator: The scope was moved to another root");
    }

    @Test
    void nothingOfADeletedScopeReturnsWithItsId() {
        t.operator()
                .put("/v1/roles/helper?scope=" + t.lab(), allowing("task:view"))
                .expect(201);
        t.grant(t.ana(), "helper", t.lab());
        String token = t.asDelegate()
                .post("/v1/tokens", Map.of("name", "lab", "scope", t.lab()))
                .expect(201)
                .field("token");
        t.operator().delete("/v1/scopes/" + t.department()).expect(409);

        t.operator().delete(lab).expect(204);
        t.operator().put(lab, under(t.department())).expect(201);

        assertThat(t.may(t.ana(), "view", t.lab())).isFalse();
        t.operator().get("/v1/roles/helper?scope=" + t.lab()).expect(404);
        AMBIT.anonymous().bearer(token).get("/v1/session").expect(401);
        assertThat(t.changesOf(t.ana())).startsWith("grant.revoked by ambit.operator: The scope was deleted");
    }
}
