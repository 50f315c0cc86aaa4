package dev.ambit.bootstrap.admin;

import static dev.ambit.bootstrap.support.SharedServer.AMBIT;
import static dev.ambit.bootstrap.support.Tenant.may;
import static dev.ambit.bootstrap.support.Tenant.terms;
import static dev.ambit.bootstrap.support.Tenant.under;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.application.state.Fingerprint;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Tenant;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TokensTest {
    private final Tenant t = Tenant.on(AMBIT);

    private static Client.Answer ask(Client maker, Object... fields) {
        Map<Object, Object> body = new HashMap<>(Map.of("name", "test"));
        for (int i = 0; i < fields.length; i += 2) {
            body.put(fields[i], fields[i + 1]);
        }
        return maker.post("/v1/tokens", body);
    }

    private static Client made(Client maker, Object... fields) {
        return maker.bearer(ask(maker, fields).expect(201).field("token"));
    }

    @Test
    void aTokenNarrowsByPermissionAndScopeAndShrinksWithItsOwner() {
        String grant = t.grant(t.ana(), "editor", t.root());
        Client token =
                made(AMBIT.as(t.ana()), "permissions", List.of("task:view", "task:bill"), "scope", t.department());

        assertThat(may(token, t.ana(), "edit", t.lab())).isFalse();
        assertThat(may(token, t.ana(), "bill", t.lab())).isFalse();
        assertThat(may(token, t.ana(), "view", t.annex())).isFalse();
        assertThat(may(token, t.ana(), "view", t.lab())).isTrue();
        t.operator().delete(grant).expect(204);
        assertThat(may(token, t.ana(), "view", t.lab())).isFalse();
    }

    @Test
    void aTokenMadeWithATokenIsNoWiderLivesNoLongerAndIsRevokedWithIt() {
        String end = t.in(Duration.ofDays(5));
        Client.Answer parent = ask(
                        t.asDelegate(), "permissions", List.of("task:view"), "scope", t.lab(), "expires_at", end)
                .expect(201);
        Client narrow = AMBIT.anonymous().bearer(parent.field("token"));
        ask(narrow, "permissions", List.of("task:*")).expect(403);
        ask(narrow, "scope", t.department()).expect(403);
        narrow.delete("/v1/tokens/" + parent.field("parent")).expect(403);

        Client.Answer child =
                ask(narrow, "expires_at", t.in(Duration.ofDays(50))).expect(201);
        assertThat(child.field("expires_at")).isEqualTo(end);
        Client grandchild = made(narrow.bearer(child.field("token")));
        assertThat(may(grandchild, t.delegate(), "edit", t.lab())).isFalse();
        assertThat(may(grandchild, t.delegate(), "view", t.department())).isFalse();
        assertThat(may(grandchild, t.delegate(), "view", t.lab())).isTrue();

        t.asDelegate().delete("/v1/tokens/" + parent.field("id")).expect(204);
        grandchild.get("/v1/session").expect(401);
    }

    @Test
    void aMoveDoesNotCarryATokenOutOfTheScopeOfTheOneThatMadeIt() {
        t.grant(t.ana(), "editor", t.root());
        Client maker = made(AMBIT.as(t.ana()), "scope", t.department());
        Client child = made(maker, "scope", t.lab());
        Client independent = made(AMBIT.as(t.ana()), "scope", t.lab());

        t.operator().put("/v1/scopes/" + t.lab(), under(t.annex())).expect(200);

        assertThat(may(maker, t.ana(), "view", t.lab())).isFalse();
        child.get("/v1/session").expect(401);
        assertThat(may(independent, t.ana(), "view", t.lab())).isTrue();
    }

    @Test
    void aNarrowTokenDelegatesNothingBeyondItsLimits() {
        Client token = made(t.asDelegate(), "permissions", List.of("ambit.grants:edit", "task:view"), "scope", t.lab());
        token.post("/v1/grants", terms(t.ana(), "editor", t.lab())).expect(403);
        token.post("/v1/grants", terms(t.ana(), "viewer", t.department())).expect(403);
        token.post("/v1/grants", terms(t.ana(), "viewer", t.lab())).expect(201);
    }

    @Test
    void tokensOfOthersAreNotMadeSeenOrRevokedWithoutThePermission() {
        Client.Answer anas = ask(t.operator(), "subject", t.ana()).expect(201);
        for (String subject : List.of(t.ana(), "not-stored", "ambit.operator")) {
            ask(t.asDelegate(), "subject", subject).expect(403);
        }
        ask(made(t.operator(), "permissions", List.of("ambit.decisions:evaluate")), "subject", t.ana())
                .expect(403);
        t.asDelegate().delete("/v1/tokens/" + anas.field("id")).expect(403);
        assertThat(t.asDelegate().get("/v1/tokens").items("subject")).containsExactly(t.delegate());

        Client.Answer listed = t.operator().get("/v1/tokens?subject=" + t.ana());
        assertThat(listed.items("id")).containsExactly(anas.field("id"));
        assertThat(listed.text()
                        + t.operator()
                                .get("/v1/audit?subject=" + t.ana())
                                .expect(200)
                                .text())
                .contains("token.created")
                .doesNotContain(anas.field("token"), Fingerprint.of(anas.field("token")));
    }

    @Test
    void aTokenStopsWhenItExpiresOrItsOwnerIsDeactivated() {
        ask(t.asDelegate(), "expires_at", t.in(Duration.ofMinutes(-1))).expect(400);
        Client brief = made(t.asDelegate(), "expires_at", t.in(Duration.ofMinutes(5)));
        brief.get("/v1/session").expect(200);
        AMBIT.clock().advance(Duration.ofMinutes(5));
        brief.get("/v1/session").expect(401);

        t.operator().put("/v1/subjects/" + t.delegate(), "{'active': false}").expect(200);
        t.asDelegate().get("/v1/session").expect(401);
    }
}
