package dev.ambit.domain.decision;

import static dev.ambit.domain.condition.Condition.not;
import static dev.ambit.domain.fixture.RoleBuilder.role;
import static dev.ambit.domain.fixture.Samples.attributes;
import static dev.ambit.domain.fixture.Samples.row;
import static dev.ambit.domain.fixture.Samples.rule;
import static dev.ambit.domain.fixture.Samples.user;
import static dev.ambit.domain.fixture.Tracker.NOW;
import static dev.ambit.domain.fixture.Tracker.TEAM;
import static dev.ambit.domain.policy.Rule.Effect.ALLOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Condition.Constant;
import dev.ambit.domain.fixture.Tracker;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Placement;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.ResourceType;
import dev.ambit.domain.policy.RouteRequirement;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteGateTest {
    private final Tracker tracker = new Tracker();

    @Test
    void routeOpensOnlyIfThePermissionIsCertainUnlessItIsPartial() {
        tracker.grant("ana", role("r").allow("task:view").own(), "web");

        assertThat(gate("task:view", false, Map.of("project", "web"))
                        .decide(null)
                        .permitted())
                .isFalse();
        assertThat(gate("task:view", true, Map.of("project", "ops"))
                        .decide(null)
                        .permitted())
                .isFalse();
        assertThat(gate("task:view", true, Map.of("project", "web", "page", "x"))
                        .decide(null)
                        .permitted())
                .isTrue();
        assertThat(gate("task:view", false, Map.of("project", "web", "author", "ana"))
                        .decide(null)
                        .permitted())
                .isTrue();
    }

    @Test
    void urlNeverOverridesWhatIsStored() {
        tracker.grant("ana", role("r").allow("task:view", "file:open"), "web");
        RouteGate task = gate("task:view", false, Map.of("id", "7", "project", "web"));
        RouteGate file = gate("file:open", false, Map.of("id", "7", "folders", "web"));

        assertThat(reason(task.decide(attributes("project", "ops")))).isEqualTo(Reason.CONTRADICTED);
        assertThat(reason(task.decide(attributes("project", "shop")))).isEqualTo(Reason.CONTRADICTED);
        assertThat(reason(task.decide(attributes("project", 5L)))).isEqualTo(Reason.CONTRADICTED);
        assertThat(reason(task.decide(Attributes.NONE))).isEqualTo(Reason.NOT_GRANTED);
        assertThat(reason(task.unreadable())).isEqualTo(Reason.UNREADABLE);
        assertThat(reason(file.decide(attributes("folders", List.of("shop"))))).isEqualTo(Reason.CONTRADICTED);
        assertThat(task.decide(attributes("project", "web")).permitted()).isTrue();
        assertThat(file.decide(attributes("folders", List.of("ops", "web"))).permitted())
                .isTrue();
    }

    @Test
    void parameterThatTheStoredRecordLacksMustOpenTheRouteToo() {
        tracker.grant("ana", role("r").allow("task:view").when(not(new Condition.Has(TEAM))), null);

        assertThat(gate("task:view", false, Map.of("id", "7", "team", "a"))
                        .decide(Attributes.NONE)
                        .permitted())
                .isFalse();
        assertThat(gate("task:view", false, Map.of("id", "7"))
                        .decide(Attributes.NONE)
                        .permitted())
                .isTrue();
    }

    @Test
    void storedRecordIsWantedWhereItCouldDecideOrContradict() {
        tracker.grant("ana", role("r").allow("task:view").reach(Reach.GLOBAL).allow("task:edit"), "web");

        assertThat(gate("task:edit", false, Map.of("id", "7")).storedId()).isEqualTo("7");
        assertThat(gate("task:view", false, Map.of("id", "7", "project", "web")).storedId())
                .isEqualTo("7");
        assertThat(gate("task:view", false, Map.of("id", "7")).storedId()).isNull();
        assertThat(gate("task:edit", false, Map.of("project", "web")).storedId())
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "INT, -10, 010 +1 1.0 x 9223372036854775808",
        "DOUBLE, 1.5, 1.50 01.5 1e3 NaN",
        "BOOL, true, TRUE 1",
        "BOOL, false, False",
        "TIMESTAMP, 2026-01-01T00:00:00Z, 2026-01-01T01:00:00+01:00 2026-01-01"
    })
    void onlyOneSpellingOfAValuePasses(AttributeType type, String canonical, String others) {
        ResourceType thing =
                new ResourceType("thing", List.of("view"), Map.of("v", type), Placement.NOWHERE, Map.of(), null, null);
        Policy policy = Policy.named("p", new Catalog(List.of(thing), Map.of()))
                .rules(List.of(rule("all", ALLOW, Constant.TRUE, "thing:view")))
                .build();
        Function<String, Decision> decision = text -> RouteGate.of(
                        new Pdp(policy, tracker.directory, NOW),
                        user("ana"),
                        new RouteRequirement.Guarded(Permission.parse("thing:view"), false),
                        Map.of("v", text))
                .decide(null);

        assertThat(Stream.of(others.split(" ", -1)).map(decision).map(RouteGateTest::reason))
                .containsOnly(Reason.BAD_PARAMETER);
        assertThat(decision.apply(canonical).permitted()).isTrue();
        assertThat(decision.apply(canonical).resource().given().get("v")).hasToString(canonical);
    }

    @Test
    void requestWithNoEntryAndChannelThatNamesNothingAreDeniedWhateverIsHeld() {
        tracker.grant("ana", "viewer", null);

        assertThat(reason(RouteGate.unlisted(tracker.pdp(), user("ana"), "No entry")))
                .isEqualTo(Reason.NO_ROUTE);
        assertThat(reason(tracker.plan(user("ana"), "task:view").unknownChannel(row())))
                .isEqualTo(Reason.UNKNOWN_CHANNEL);
    }

    private RouteGate gate(String permission, boolean partial, Map<String, String> parameters) {
        return RouteGate.of(
                tracker.pdp(),
                user("ana"),
                new RouteRequirement.Guarded(Permission.parse(permission), partial),
                parameters);
    }

    private static Reason reason(Decision deny) {
        assertThat(deny.permitted()).isFalse();
        return deny.explanation().reason();
    }
}
