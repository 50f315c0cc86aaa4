package dev.ambit.bootstrap.groups;

import static dev.ambit.bootstrap.groups.Teams.give;
import static dev.ambit.bootstrap.groups.Teams.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A grant's attributes are limits that its role's conditions read. */
class GrantAttributesTest {
    private static final String WHEN = "resource.amount <= grant.limit * 2";
    private static final String POLICY = Teams.POLICY
                    .replace("attributes: {scope:", "attributes: {grant: {limit: int}, scope:")
                    .replace("scope: folder}", "scope: folder, attributes: {amount: int}}")
            + "  approver: {hides: false, allow: [{permissions: ['doc:pay'], when: '" + WHEN + "'}]}\n";

    private final TestServer ambit = Teams.start(POLICY);
    private final Client operator = ambit.operator();

    @AfterEach
    void stop() {
        ambit.close();
    }

    @Test
    void eachGrantIsJudgedByItsOwnValuesWhichArePartOfItsIdentity() {
        String none = given(ambit, "ben", "approver", "budget");
        assertThat(mayPay(operator, "ben", 0)).isFalse();
        String low = given(ambit, "ben", "approver", "budget", "attributes", limit(5));
        String high = given(ambit, "ben", "approver", "budget", "attributes", limit(50));
        assertThat(List.of(none, low, high)).doesNotHaveDuplicates();
        assertThat(given(ambit, "ben", "approver", "budget", "attributes", limit(5)))
                .isEqualTo(low);
        assertThat(given(ambit, "ben", "approver", "budget", "attributes", limit(5.0)))
                .isEqualTo(low);
        assertThat(given(ambit, "ben", "approver", "budget", "attributes", limit(null)))
                .isEqualTo(none);
        assertThat(mayPay(operator, "ben", 101)).isFalse();
        assertThat(mayPay(operator, "ben", 100)).isTrue();

        operator.delete(high).expect(204);
        operator.patch(low, Map.of("expires_at", Teams.inDays(ambit, 3))).expect(200);
        operator.send("POST", "/v1/import", "text/csv", "group,role,scope,limit\nweb,approver,budget,7\n")
                .expect(200);
        try (TestServer restarted =
                TestServer.with(POLICY, Teams.DIRECTORY).sharing(ambit).start()) {
            assertThat(mayPay(restarted.operator(), "ben", 11)).isFalse();
            assertThat(mayPay(restarted.operator(), "ben", 10)).isTrue();
            assertThat(mayPay(restarted.operator(), "ana", 15)).isFalse();
            assertThat(mayPay(restarted.operator(), "ana", 14)).isTrue();
        }
    }

    @Test
    void aDelegateCoversSuchAConditionOnlyWithTheSameValues() {
        Client adm = ambit.as("adm");
        given(ambit, "adm", "approver", "budget", "attributes", limit(50));
        give(adm, "ben", "approver", "budget", "attributes", limit(51)).expect(403);
        give(adm, "ben", "approver", "budget", "attributes", limit(49)).expect(403);
        give(adm, "ben", "approver", "budget").expect(403);
        adm.delete(given(ambit, "@ops", "approver", "budget", "attributes", limit(900)))
                .expect(403);
        give(adm, "ben", Teams.MEMBER, "ops").expect(403);
        give(adm, "ben", "approver", "budget", "attributes", limit(50)).expect(201);

        adm.put("/v1/roles/signer?scope=budget", "{'hides': false, 'includes': ['approver']}")
                .expect(201);
        give(adm, "kim", "signer", "budget", "attributes", limit(900)).expect(403);
        give(adm, "kim", "signer", "budget", "attributes", limit(50)).expect(201);
    }

    @Test
    void aValueOfAnotherTypeOrAMisspeltNameIsRefusedAndAPolicyCannotRetypeOne() {
        assertThat(give(operator, "ben", "approver", "budget", "attributes", Map.of("limt", 5))
                        .expect(422)
                        .text())
                .contains("limit");
        give(operator, "ben", "approver", "budget", "attributes", limit("many")).expect(400);
        given(ambit, "ben", "approver", "budget", "attributes", limit(5));
        Teams.publish(ambit, POLICY.replace("limit: int", "limit: string").replace(WHEN, "has(grant.limit)"))
                .expect(422);
    }

    @Test
    void aPassedGrantHasThemToo() {
        String question =
                "{'subject': {'type': 'user', 'id': 'guest', 'properties': {'grants': [{'role': 'approver', 'attributes': {'%s': %d}}]}},"
                        + " 'action': {'name': 'pay'}, 'resource': {'type': 'doc', 'id': '7', 'properties': {'amount': 10}}}";
        operator.post("/access/v1/evaluation", question.formatted("limt", 5)).expect(400);
        assertThat(operator.post("/access/v1/evaluation", question.formatted("limit", 4))
                        .field("decision"))
                .isEqualTo("false");
        assertThat(operator.post("/access/v1/evaluation", question.formatted("limit", 5))
                        .field("decision"))
                .isEqualTo("true");
    }

    private static Map<String, Object> limit(Object value) {
        return Collections.singletonMap("limit", value);
    }

    private static boolean mayPay(Client asking, String subject, int amount) {
        return asking.permits(subject, "doc:pay", "7", "folder", "budget", "amount", amount);
    }
}
