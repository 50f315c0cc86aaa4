package dev.ambit.domain.decision.explaining;

import static dev.ambit.domain.fixture.RoleBuilder.role;
import static dev.ambit.domain.fixture.Samples.is;
import static dev.ambit.domain.fixture.Samples.limited;
import static dev.ambit.domain.fixture.Samples.limits;
import static dev.ambit.domain.fixture.Samples.narrowed;
import static dev.ambit.domain.fixture.Samples.rule;
import static dev.ambit.domain.fixture.Samples.terms;
import static dev.ambit.domain.fixture.Samples.user;
import static dev.ambit.domain.fixture.Tracker.DONE;
import static dev.ambit.domain.fixture.Tracker.IP;
import static dev.ambit.domain.fixture.Tracker.MY_TEAM;
import static dev.ambit.domain.fixture.Tracker.SOFT;
import static dev.ambit.domain.fixture.Tracker.days;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.decision.HeldRole;
import dev.ambit.domain.decision.PermissionMap;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.fixture.Tracker;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.Rule;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PermissionMapTest {
    private static final Principal ANA = user("ana");
    private static final List<String> VIEW = List.of("view");
    private static final List<String> EDIT = List.of("edit");
    private final Tracker tracker = new Tracker();

    @Test
    void whatCanNeverHoldIsLeftOut() {
        tracker.with(rule("no", Rule.Effect.DENY, Condition.Constant.TRUE, "task:edit"));
        tracker.grant(
                "ana",
                role("r").allow("task:edit", "setting:view").allow("task:view").when(is(MY_TEAM, "red")),
                "web");
        tracker.grant("ana", "gone", "ops");
        tracker.directory.grant(terms("ana", "viewer", "api").during(days(-2, -1)));
        assertMap(ANA, Map.of(), Map.of(), Map.of());
        assertThat(tracker.pdp().permissionMap(ANA).roles())
                .map(HeldRole::toString)
                .containsExactly("r at web");
    }

    @Test
    void widerKeyKeepsNarrowerOnesAndActionsKeepTheirDeclaredOrder() {
        tracker.grant("ana", "viewer", null);
        tracker.grant(
                "ana",
                role("r")
                        .allow("task:delete")
                        .reach(Reach.SCOPE)
                        .allow("task:view")
                        .allow("task:edit")
                        .own()
                        .allow("order:view")
                        .own()
                        .reach(Reach.GLOBAL),
                "web");
        assertMap(
                ANA,
                Map.of("task", VIEW, "task/web", List.of("view", "delete"), "task/web/own", EDIT, "order/*/own", VIEW),
                Map.of(),
                Map.of("task/web", VIEW, "task/web/own", EDIT));
    }

    @Test
    void whatDependsOnTheRecordOrTheContextIsConditional() {
        tracker.with(rule("frozen", Rule.Effect.DENY, is(IP, "::1"), "task:edit"))
                .with(rule("public", Rule.Effect.ALLOW, is(DONE, true), "task:view"));
        tracker.grant(
                "ana",
                role("r")
                        .allow("task:edit")
                        .allow("task:delete")
                        .reach(Reach.SCOPE)
                        .when(is(SOFT, true)),
                "web");
        tracker.directory.grant(narrowed(terms("ana", "viewer", "ops"), Narrowing.of("task", "7", Map.of())));
        assertMap(
                ANA,
                Map.of(),
                Map.of("task", VIEW, "task/ops", VIEW, "task/web", List.of("edit", "delete")),
                Map.of("task/ops", VIEW, "task/web", EDIT));
    }

    @Test
    void certaintyAtAScopeDoesNotBorrowTheSubtreeOfAConditionalAllowance() {
        tracker.grant(
                "ana",
                role("r")
                        .allow("task:view")
                        .when(is(DONE, true))
                        .allow("task:view")
                        .reach(Reach.SCOPE)
                        .allow("task:view")
                        .when(is(DONE, false)),
                "web");
        assertMap(ANA, Map.of("task/web", VIEW), Map.of(), Map.of());
    }

    @Test
    void partlyHiddenGrantIsConditionalUnlessALimitLeavesTheHiddenPartOut() {
        tracker.nearest().grant("ana", "viewer", "acme");
        tracker.grant("ana", role("nothing"), "web");
        assertMap(ANA, Map.of(), Map.of("task/acme", VIEW), Map.of("task/acme", VIEW));
        assertMap(limited("ana", limits("shop")), Map.of(), Map.of(), Map.of());
        assertMap(limited("ana", limits("eng")), Map.of(), Map.of("task/eng", VIEW), Map.of("task/eng", VIEW));
        assertMap(limited("ana", limits("ops")), Map.of("task/ops", VIEW), Map.of(), Map.of("task/ops", VIEW));
    }

    @Test
    void limitsCutKeysDownToTheirSubtreeAndTheirPermissions() {
        tracker.grant("ana", "editor", null);
        tracker.grant("ana", "editor", "shop");
        tracker.grant("ana", "editor", "ops");
        tracker.grant("ana", role("r").allow("task:edit").reach(Reach.SCOPE), "acme");
        Map<String, List<String>> left = Map.of("task/web", EDIT, "task/shop", EDIT);
        assertMap(limited("ana", limits("eng", "task:edit"), limits("web")), left, Map.of(), left);
        assertMap(limited("ana", limits("web"), limits("ops")), Map.of(), Map.of(), Map.of());
    }

    @Test
    void grantOutsideALimitStaysConditionalOnlyWhereARecordCanLieInBoth() {
        tracker.grant(
                "ana",
                role("r")
                        .allow("order:view", "order:bill", "note:read", "file:open")
                        .reach(Reach.SCOPE),
                "ops");
        assertMap(
                limited("ana", limits("web")),
                Map.of(),
                Map.of("order/ops", VIEW, "file/ops", List.of("open")),
                Map.of());
    }

    private void assertMap(
            Principal principal,
            Map<String, List<String>> certain,
            Map<String, List<String>> conditional,
            Map<String, List<String>> subtree) {
        PermissionMap map = tracker.pdp().permissionMap(principal);
        assertThat(map.permissions()).as("permissions").isEqualTo(certain);
        assertThat(map.conditional()).as("conditional").isEqualTo(conditional);
        assertThat(map.subtree()).as("subtree").isEqualTo(subtree);
    }
}
