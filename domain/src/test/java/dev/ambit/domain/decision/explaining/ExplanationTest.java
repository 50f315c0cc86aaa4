package dev.ambit.domain.decision.explaining;

import static dev.ambit.domain.fixture.RoleBuilder.role;
import static dev.ambit.domain.fixture.Samples.attributes;
import static dev.ambit.domain.fixture.Samples.is;
import static dev.ambit.domain.fixture.Samples.limited;
import static dev.ambit.domain.fixture.Samples.limits;
import static dev.ambit.domain.fixture.Samples.narrowed;
import static dev.ambit.domain.fixture.Samples.permissions;
import static dev.ambit.domain.fixture.Samples.row;
import static dev.ambit.domain.fixture.Samples.rule;
import static dev.ambit.domain.fixture.Samples.terms;
import static dev.ambit.domain.fixture.Samples.user;
import static dev.ambit.domain.fixture.Samples.when;
import static dev.ambit.domain.fixture.Tracker.AUTHOR;
import static dev.ambit.domain.fixture.Tracker.DONE;
import static dev.ambit.domain.fixture.Tracker.EDITOR;
import static dev.ambit.domain.fixture.Tracker.MY_TEAM;
import static dev.ambit.domain.fixture.Tracker.NOW;
import static dev.ambit.domain.fixture.Tracker.OPEN;
import static dev.ambit.domain.fixture.Tracker.SIZE;
import static dev.ambit.domain.fixture.Tracker.TEAM;
import static dev.ambit.domain.fixture.Tracker.VIEWER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.decision.Circumstances;
import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.decision.Evidence;
import dev.ambit.domain.decision.Explanation;
import dev.ambit.domain.decision.Explanation.Obstacle;
import dev.ambit.domain.decision.HeldRole;
import dev.ambit.domain.decision.Plan;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.decision.Reason;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.fixture.Tracker;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.Rule;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What a decision says of itself: to the audit trail, and to a subject who may not see the record. */
class ExplanationTest {
    private static final Principal ANA = user("ana");
    private final Tracker tracker = new Tracker();

    @Test
    void denyNamesWhatStoodInTheWayOfEachAllowance() {
        tracker.nearest().grant("ana", "editor", "ops");
        tracker.grant("ana", "editor", "eng");
        tracker.grant(
                "ana", role("r").allow("task:edit").own().allow("task:edit").when(is(DONE, false)), "web");
        tracker.directory.grant(narrowed(terms("ana", "editor", "web"), Narrowing.of("task", "2", Map.of())));
        Explanation why = explain("task:edit", "project", "web", "author", "bob", "done", true);
        assertThat(why.reason()).isEqualTo(Reason.NOT_GRANTED);
        assertThat(why.unknown()).isEmpty();
        assertThat(why.missed())
                .map(Explanation.Miss::obstacle)
                .containsExactly(
                        Obstacle.ELSEWHERE, Obstacle.HIDDEN, Obstacle.NOT_OWNER, Obstacle.CONDITION, Obstacle.NARROWED);
    }

    @Test
    void denyRuleThatIsTrueGivesItsOwnReason() {
        Set<Permission> edit = permissions("task:edit");
        tracker.with(rule("big", Rule.Effect.DENY, is(SIZE, 9L), "task:edit"))
                .with(new Rule("frozen", Rule.Effect.DENY, edit, when(is(DONE, true), edit), "It is done"))
                .grant("ana", "editor", null);
        Explanation why = explain("task:edit", "done", true);
        assertThat(why.reason()).isEqualTo(Reason.DENIED_BY_RULE);
        assertThat(why.text()).isEqualTo("It is done");
        assertThat(why.rules()).singleElement().matches(rule -> rule.name().equals("frozen") && rule.certain());
        assertThat(explain("task:edit", "size", 9).text()).isEqualTo("Denied by the rule big");
    }

    @Test
    void denyRuleThatCannotBeEvaluatedNamesOnlyTheAttributesThatMattered() {
        Condition when = Condition.any(Condition.all(is(DONE, true), is(SIZE, 9L)), is(TEAM, MY_TEAM));
        tracker.with(rule("r", Rule.Effect.DENY, when, "task:edit")).grant("ana", "editor", null);
        tracker.grant("ana", "editor", "web");
        Explanation why = explain("task:edit", "done", false, "team", "red");
        assertThat(why.reason()).isEqualTo(Reason.DENY_RULE_UNKNOWN);
        assertThat(why.unknown()).containsExactly("subject.team");
        assertThat(why.text()).isEqualTo("The deny rule r cannot be evaluated");
        assertThat(why.rules()).singleElement().matches(rule -> !rule.certain());
    }

    @Test
    void missingPlaceIsNamedForAGrantAndForALimit() {
        tracker.grant("ana", "viewer", "web");
        tracker.grant("bob", "viewer", null);
        assertThat(explain("task:view").unknown()).containsExactly("resource.project");
        Explanation why = tracker.plan(limited("bob", limits("web")), "task:view")
                .check(row())
                .explanation();
        assertThat(why.reason()).isEqualTo(Reason.OUTSIDE_LIMITS);
        assertThat(why.unknown()).containsExactly("resource.project");
    }

    @Test
    void permitNamesOnlyTheGrantsThatHeldAndTheRoleThatDeclaresTheAllowance() {
        tracker.grant("ana", "viewer", "ops");
        Grant grant = tracker.grant("ana", "editor", "eng");
        Explanation why = explain("task:view", "project", "web");
        assertThat(why.text()).isEqualTo("Allowed by the role editor at eng");
        assertThat(why.grants())
                .containsExactly(new Explanation.ByGrant(
                        new HeldRole(grant.id(), EDITOR.name(), new ScopeId("eng"), Source.LOCAL, null, null),
                        VIEWER.name(),
                        0,
                        Reach.SUBTREE,
                        false,
                        ""));
    }

    @Test
    void permitByARuleNamesItAndAnOpenGateNamesWhatMayHold() {
        tracker.with(rule("public", Rule.Effect.ALLOW, is(DONE, true), "task:view"))
                .grant("ana", "viewer", "ops");
        tracker.grant("ana", role("r").allow("task:view").own(), "web");
        assertThat(explain("task:view", "done", true).reason()).isEqualTo(Reason.ALLOWED_BY_RULE);
        assertThat(tracker.plan(ANA, "task:view")
                        .gate(row("done", true))
                        .explanation()
                        .grants())
                .isEmpty();
        Explanation gate =
                tracker.plan(ANA, "task:view").gate(row("project", "web")).explanation();
        assertThat(gate.reason()).isEqualTo(Reason.CONDITIONAL);
        assertThat(gate.grants()).map(grant -> grant.held().toString()).containsExactly("r at web");
        assertThat(gate.rules()).map(Explanation.ByRule::name).containsExactly("public");
    }

    @Test
    void brokenValueThatTheDecisionDidNotNeedDoesNotBreakItsExplanation() {
        tracker.grant("ana", "viewer", null);
        tracker.grant("ana", "viewer", "web");
        Decision decision = tracker.plan(ANA, "task:view").check(row().withStored(attributes("project", 7)));
        assertThat(decision.permitted()).isTrue();
        assertThat(decision.explanation().reason()).isEqualTo(Reason.GRANTED);
        assertThat(decision.evidence().places()).isEmpty();
    }

    @Test
    void evidenceHoldsWhatWasGivenOrReadAndNothingElse() {
        tracker.directory
                .putUser("ana", Map.of("team", "red", "salary", 1))
                .putScope("eng", "division", "acme", Map.of("open", true));
        tracker.with(rule("frozen", Rule.Effect.DENY, is(DONE, true), "task:view"));
        tracker.grant(
                "ana",
                role("r").allow("task:view").own().when(Condition.all(is(OPEN, true), is(TEAM, MY_TEAM))),
                "web");
        Resource resource =
                row("size", 3).withStored(attributes("project", "shop", "team", "red", "author", "ana", "due", NOW));
        Decision decision = tracker.pdp()
                .plan(
                        ANA,
                        Permission.parse("task:view"),
                        new Circumstances(attributes("soft", true), attributes("ip", "::1")))
                .check(resource);
        assertThat(decision.evidence())
                .isEqualTo(new Evidence(
                        Map.of("team", "red"),
                        attributes("size", 3, "project", "shop", "team", "red", "author", "ana", "done", null)
                                .asMap(),
                        Map.of("soft", true),
                        Map.of("ip", "::1"),
                        Map.of("web", Map.of("open", true)),
                        List.of("shop")));
        assertThat(List.of(
                        decision.principal(),
                        decision.resource(),
                        decision.at(),
                        decision.permission().toString()))
                .containsExactly(ANA, resource, NOW, "task:view");
    }

    @Test
    void evidenceHoldsThePlacesThatCountAndWhatALimitRead() {
        Resource both = row().withStored(attributes("project", "web", "vendor", "ops"));
        assertThat(tracker.plan(ANA, "note:read").check(both).evidence().places())
                .containsExactly("web");
        assertThat(tracker.plan(ANA, "order:view").check(both).evidence().places())
                .containsExactly("web", "ops");
        assertThat(tracker.plan(limited("ana", limits("eng")), "order:bill")
                        .check(both)
                        .evidence()
                        .resource())
                .isEqualTo(Map.of("vendor", "ops"));
    }

    @Test
    void askerWhoMayNotSeeARecordIsToldWhatTheyWouldBeOfOneThatIsNotStored() {
        tracker.with(rule("frozen", Rule.Effect.DENY, is(DONE, true), "task:edit"))
                .grant("ana", "editor", "ops");
        Plan plan = tracker.plan(ANA, "task:edit");
        Decision unseen = plan.checkDiscreetly(row().withStored(attributes("project", "web", "done", true)));
        assertThat(unseen.explanation().reason()).isEqualTo(Reason.DENIED_BY_RULE);
        assertThat(unseen.explanationForAsker())
                .isEqualTo(plan.checkDiscreetly(row()).explanationForAsker());
        Decision seen = plan.checkDiscreetly(row().withStored(attributes("project", "ops", "done", true)));
        assertThat(seen.explanationForAsker().reason()).isEqualTo(Reason.DENIED_BY_RULE);
    }

    @Test
    void overridingOneAttributeOfAnUnseenRecordDoesNotRevealAnother() {
        tracker.grant("ana", role("r").allow("task:edit").when(is(TEAM, AUTHOR)), null);
        Plan plan = tracker.plan(ANA, "task:edit");
        for (String storedTeam : List.of("secret", "other")) {
            Attributes stored = attributes("team", storedTeam, "author", "secret");
            Decision right = plan.checkDiscreetly(row("team", "secret").withStored(stored));
            Decision wrong = plan.checkDiscreetly(row("team", "guess").withStored(stored));
            assertThat(List.of(right.permitted(), wrong.permitted())).containsOnly(false);
            assertThat(right.explanationForAsker()).isEqualTo(wrong.explanationForAsker());
            assertThat(right.explanation().reason()).isEqualTo(Reason.UNSEEN_RECORD);
            assertThat(wrong.explanation().reason()).isEqualTo(Reason.NOT_GRANTED);
            assertThat(plan.checkDiscreetly(row("team", "x", "author", "x").withStored(stored))
                            .permitted())
                    .isTrue();
        }
    }

    @Test
    void permitOnAnUnseenRecordIsGivenWithoutItsGrounds() {
        tracker.grant("ana", role("r").allow("task:edit", "note:edit", "file:share"), "web");
        Attributes stored = attributes("project", "web", "folders", List.of("web"));
        for (String permission : List.of("task:edit", "note:edit")) {
            Decision decision = tracker.plan(ANA, permission)
                    .checkDiscreetly(row("team", "unread").withStored(stored));
            assertThat(decision.permitted()).isTrue();
            assertThat(decision.explanationForAsker()).isEqualTo(Explanation.of(Reason.GRANTED, "A grant allows it"));
        }
        Decision withNoViewAction = tracker.plan(ANA, "file:share").checkDiscreetly(row().withStored(stored));
        assertThat(withNoViewAction.explanationForAsker().grants()).hasSize(1);
    }

    private Explanation explain(String permission, Object... attributes) {
        return tracker.plan(ANA, permission).check(row(attributes)).explanation();
    }
}
