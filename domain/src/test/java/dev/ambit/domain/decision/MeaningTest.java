package dev.ambit.domain.decision;

import static dev.ambit.domain.fixture.RoleBuilder.role;
import static dev.ambit.domain.fixture.Samples.attributes;
import static dev.ambit.domain.fixture.Samples.claiming;
import static dev.ambit.domain.fixture.Samples.compare;
import static dev.ambit.domain.fixture.Samples.is;
import static dev.ambit.domain.fixture.Samples.limited;
import static dev.ambit.domain.fixture.Samples.limits;
import static dev.ambit.domain.fixture.Samples.narrowed;
import static dev.ambit.domain.fixture.Samples.row;
import static dev.ambit.domain.fixture.Samples.rule;
import static dev.ambit.domain.fixture.Samples.terms;
import static dev.ambit.domain.fixture.Samples.user;
import static dev.ambit.domain.fixture.Samples.where;
import static dev.ambit.domain.fixture.Tracker.CATALOG;
import static dev.ambit.domain.fixture.Tracker.DONE;
import static dev.ambit.domain.fixture.Tracker.DUE;
import static dev.ambit.domain.fixture.Tracker.IP;
import static dev.ambit.domain.fixture.Tracker.MY_TEAM;
import static dev.ambit.domain.fixture.Tracker.NOW;
import static dev.ambit.domain.fixture.Tracker.OPEN;
import static dev.ambit.domain.fixture.Tracker.SOFT;
import static dev.ambit.domain.fixture.Tracker.TEAM;
import static dev.ambit.domain.fixture.Tracker.days;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Comparison;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.fixture.Tracker;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.Rule;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** How allowances, rules, limits and attributes combine. */
class MeaningTest {
    private static final Principal ANA = user("ana");
    private final Tracker tracker = new Tracker();

    @Test
    void subjectWithNoGrantIsDeniedEverywhere() {
        tracker.grant("bob", "editor", null);
        assertThat(tracker.places(ANA, "task:view")).isEmpty();
    }

    @Test
    void unknownAttributeDoesNotPermitEvenWhenNegated() {
        tracker.grant("ana", role("r").allow("task:edit").when(Condition.not(is(DONE, true))), null);
        assertThat(tracker.permits(ANA, "task:edit")).isFalse();
        assertThat(tracker.permits(ANA, "task:edit", "done", null)).isFalse();
        assertThat(tracker.permits(ANA, "task:edit", "done", true)).isFalse();
        assertThat(tracker.permits(ANA, "task:edit", "done", false)).isTrue();
    }

    @Test
    void denyRuleBlocksUnlessItIsFalse() {
        tracker.with(rule("frozen", Rule.Effect.DENY, is(DONE, true), "task:edit"))
                .grant("ana", "editor", null);
        assertThat(tracker.permits(ANA, "task:edit", "done", true)).isFalse();
        assertThat(tracker.permits(ANA, "task:edit")).isFalse();
        assertThat(tracker.permits(ANA, "task:edit", "done", false)).isTrue();
        assertThat(tracker.permits(ANA, "task:view", "done", true)).isTrue();
    }

    @Test
    void allowRuleAppliesToSubjectsThatAreNotStored() {
        tracker.with(rule("public", Rule.Effect.ALLOW, is(DONE, true), "task:view"));
        assertThat(tracker.permits(ANA, "task:view", "done", false)).isFalse();
        assertThat(tracker.permits(ANA, "task:view", "done", true)).isTrue();
    }

    @Test
    void grantIsActiveFromItsStartUntilJustBeforeItsExpiry() {
        tracker.directory.grant(terms("ana", "viewer", "ops").during(days(-1, 0)));
        tracker.directory.grant(terms("ana", "viewer", "shop").during(days(1, null)));
        tracker.directory.grant(terms("ana", "viewer", "api").during(days(0, 1)));
        assertThat(tracker.places(ANA, "task:view")).containsExactly("api");
    }

    @Test
    void reachDecidesHowFarAScopedGrantHolds() {
        tracker.grant(
                "ana",
                role("r")
                        .allow("task:view")
                        .reach(Reach.GLOBAL)
                        .allow("task:edit")
                        .allow("task:delete")
                        .reach(Reach.SCOPE),
                "web");
        assertThat(tracker.places(ANA, "task:delete")).containsExactly("web");
        assertThat(tracker.places(ANA, "task:edit")).containsExactly("web", "shop");
        assertThat(tracker.places(ANA, "task:view")).hasSize(8);
        assertThat(tracker.permits(ANA, "task:edit")).isFalse();
        assertThat(tracker.permits(ANA, "task:view")).isTrue();
    }

    @Test
    void eachKindOfPlacementCountsItsOwnAttributes() {
        tracker.grant(
                "ana", role("r").allow("order:view", "order:bill", "note:read", "file:open", "setting:view"), "web");
        assertThat(tracker.permits(ANA, "setting:view")).isFalse();
        assertThat(tracker.permits(ANA, "order:bill", "project", "web", "vendor", "ops"))
                .isFalse();
        assertThat(tracker.permits(ANA, "order:bill", "vendor", "web")).isTrue();
        assertThat(tracker.permits(ANA, "order:view", "project", "ops", "vendor", "web"))
                .isTrue();
        assertThat(tracker.permits(ANA, "note:read", "project", "ops", "vendor", "web"))
                .isFalse();
        assertThat(tracker.permits(ANA, "note:read", "vendor", "web")).isTrue();
        assertThat(tracker.permits(ANA, "file:open", "folders", List.of())).isFalse();
        assertThat(tracker.permits(ANA, "file:open", "folders", List.of("ops"))).isFalse();
        assertThat(tracker.permits(ANA, "file:open", "folders", List.of("ops", "shop")))
                .isTrue();
    }

    @Test
    void ownHoldsOnlyForTheOwnerAndNeverOnATypeWithNone() {
        tracker.grant("ana", role("r").allow("task:edit", "setting:view").own(), null);
        assertThat(tracker.permits(ANA, "setting:view")).isFalse();
        assertThat(tracker.permits(ANA, "task:edit", "author", "Ana")).isFalse();
        assertThat(tracker.permits(ANA, "task:edit", "author", "ana")).isTrue();
    }

    @Test
    void scopeAttributeComesFromTheGrantsScopeOrItsNearestAncestor() {
        tracker.directory
                .putScope("acme", "company", null, Map.of("open", true))
                .putScope("web", "project", "eng", Map.of("open", false));
        tracker.grant("ana", role("r").allow("task:view").when(is(OPEN, true)), "shop");
        tracker.grant("ana", "r", null);
        assertThat(tracker.places(ANA, "task:view")).isEmpty();
        tracker.grant("ana", "r", "eng");
        assertThat(tracker.places(ANA, "task:view")).containsExactly("eng", "web", "api", "shop");
    }

    @Test
    void grantOnAResourceHoldsOnlyThere() {
        tracker.with(role("r").allow("task:view", "order:view"));
        tracker.directory.grant(narrowed(terms("ana", "r", null), Narrowing.of("task", "01", Map.of())));
        tracker.directory.grant(narrowed(terms("bob", "r", null), Narrowing.of("task", null, Map.of())));
        assertThat(tracker.permits(ANA, "task:view")).isFalse();
        assertThat(tracker.plan(ANA, "task:view")
                        .check(Resource.of("01", Attributes.NONE))
                        .permitted())
                .isTrue();
        assertThat(tracker.permits(user("bob"), "order:view")).isFalse();
        assertThat(tracker.permits(user("bob"), "task:view")).isTrue();
    }

    @Test
    void whereMatchesByItsMode() {
        tracker.with(role("r").allow("task:view", "order:view")).directory.putUser("self", Map.of("team", "red"));
        grantWhere("self", where("team", Narrowing.Mode.SELF, null));
        grantWhere("teamless", where("team", Narrowing.Mode.SELF, null));
        grantWhere("literal", where("team", Narrowing.Mode.LITERAL, "red"));
        grantWhere("mistyped", where("team", Narrowing.Mode.LITERAL, 7));
        grantWhere("undeclared", where("size", Narrowing.Mode.SELF, null));
        grantWhere("all", where("team", Narrowing.Mode.ALL, null));
        grantWhere("1", where("id", Narrowing.Mode.SELF, null));
        grantWhere("2", where("id", Narrowing.Mode.SELF, null));
        assertThat(permitted("task:view", "team", "blue", "size", 7)).containsExactly("all", "1");
        assertThat(permitted("task:view", "team", "red")).containsExactly("self", "literal", "all", "1");
        assertThat(permitted("order:view", "team", "red")).containsExactly("all", "1");
    }

    @Test
    void nearerGrantHidesThoseAboveItOnlyUnderNearest() {
        tracker.grant("ana", "editor", "acme");
        tracker.grant("ana", "viewer", "web");
        assertThat(tracker.places(ANA, "task:edit")).contains("web", "shop");
        assertThat(tracker.nearest().places(ANA, "task:edit")).containsExactly("acme", "eng", "ops", "api");
        tracker.grant("ana", "editor", "web");
        assertThat(tracker.places(ANA, "task:edit")).contains("web", "shop");
    }

    @Test
    void narrowedInactiveAndNonHidingGrantsHideNothing() {
        tracker.nearest().grant("ana", "editor", "acme");
        tracker.grant("ana", role("guest").hides(false), "web");
        tracker.directory.grant(terms("ana", "viewer", "ops").during(days(1, 2)));
        tracker.directory.grant(narrowed(terms("ana", "viewer", "eng"), where("team", Narrowing.Mode.SELF, null)));
        tracker.directory.grant(narrowed(terms("ana", "viewer", "api"), where("team", Narrowing.Mode.ALL, null)));
        assertThat(tracker.places(ANA, "task:edit")).containsExactly("acme", "eng", "ops", "web", "shop");
    }

    @Test
    void globalGrantsAndGlobalReachAreNeverHiddenAndEachPlaceIsJudgedAlone() {
        tracker.nearest()
                .grant("ana", role("r").allow("task:delete").reach(Reach.GLOBAL).allow("order:view"), "acme");
        tracker.grant("ana", "editor", null);
        tracker.grant("ana", "viewer", "web");
        assertThat(tracker.permits(ANA, "order:view", "project", "web")).isFalse();
        assertThat(tracker.permits(ANA, "order:view", "project", "web", "vendor", "ops"))
                .isTrue();
        assertThat(tracker.places(ANA, "task:delete")).hasSize(8);
        assertThat(tracker.places(ANA, "task:edit")).hasSize(8);
    }

    @Test
    void limitsOnlyNarrowAndAllOfThemApply() {
        tracker.with(rule("all", Rule.Effect.ALLOW, Condition.Constant.TRUE, "setting:view"))
                .grant("ana", "editor", "eng");
        assertThat(tracker.places(limited("ana", limits(null, "task:view", "task:delete")), "task:edit"))
                .isEmpty();
        assertThat(tracker.places(limited("ana", limits(null, "task:delete")), "task:delete"))
                .isEmpty();
        assertThat(tracker.places(limited("ana", new Limits(Set.of(), null)), "task:view"))
                .isEmpty();
        assertThat(tracker.permits(limited("ana", limits("acme")), "setting:view"))
                .isFalse();
        assertThat(tracker.places(limited("ana", limits("web"), limits("acme", "task:edit")), "task:edit"))
                .containsExactly("web", "shop");
    }

    @Test
    void limitPatternThatMatchesNothingGivesNothing() {
        assertThat(Limits.of(List.of("gone:*"), null, CATALOG).permissions()).isEmpty();
        assertThat(Limits.of(List.of("order:*"), null, CATALOG)).isEqualTo(limits(null, "order:view", "order:bill"));
        assertThat(Limits.of(null, null, CATALOG).narrows()).isFalse();
        assertThat(limits("web").narrows()).isTrue();
        assertThat(limits(null, "task:view").narrows()).isTrue();
    }

    @Test
    void unknownNamesAndBarredSubjectsAreDeniedWhateverTheRules() {
        tracker.with(rule("all", Rule.Effect.ALLOW, Condition.Constant.TRUE, "task:view"))
                .grant("ana", "viewer", null);
        tracker.directory.put(new Subject(new SubjectId("gone"), "user", "", "", false, Attributes.NONE));
        assertRefused(ANA, "Task:view", Reason.UNKNOWN_TYPE);
        assertRefused(ANA, "task:View", Reason.UNKNOWN_ACTION);
        assertRefused(claiming("gone", "viewer@global"), "task:view", Reason.DEACTIVATED);
        assertRefused(Principal.of(ANA.id(), "service"), "task:view", Reason.OTHER_SUBJECT_TYPE);
        assertRefused(user("ambit.operator"), "ambit.policy:edit", Reason.OTHER_SUBJECT_TYPE);
    }

    @Test
    void operatorHoldsTheBuiltInPermissionsAndNothingElse() {
        Principal operator = Principal.of(SubjectId.OPERATOR, "system");
        assertThat(tracker.permits(operator, "task:view")).isFalse();
        assertThat(tracker.permits(operator, "ambit.policy:edit")).isTrue();
    }

    @Test
    void idsAreComparedExactly() {
        tracker.directory
                .putScope("142", "project", null)
                .putScope("1420", "project", null)
                .grant("ana", "viewer", "142");
        assertThat(Stream.of("1420", "0142", "142 ", "142")
                        .filter(id -> tracker.permits(ANA, "task:view", "project", id)))
                .containsExactly("142");
        assertThat(tracker.permits(user("Ana"), "task:view", "project", "142")).isFalse();
    }

    @Test
    void propertiesOverrideStoredAttributesOneByOneAndNullMakesOneUnknown() {
        tracker.directory.putUser("ana", Map.of("team", "red"));
        tracker.grant("ana", role("r").allow("task:view").when(is(TEAM, MY_TEAM)), "web");
        Attributes stored = attributes("project", "web", "team", "red");
        Plan plan = tracker.plan(ANA, "task:view");
        assertThat(plan.check(row("team", null).withStored(stored)).permitted()).isFalse();
        assertThat(plan.check(row("team", "blue").withStored(stored)).permitted())
                .isFalse();
        assertThat(plan.check(row("project", "shop").withStored(stored)).permitted())
                .isTrue();
        assertThat(tracker.permits(withTeam(null), "task:view", "project", "web", "team", "red"))
                .isFalse();
        assertThat(tracker.permits(withTeam("blue"), "task:view", "project", "web", "team", "blue"))
                .isTrue();
    }

    @Test
    void conditionReadsTheActionTheContextAndTheClock() {
        Condition when = Condition.all(
                is(SOFT, true), is(IP, "10.0.0.1"), compare(DUE, Comparison.GT, new Term.Now(Duration.ofHours(-1))));
        tracker.grant("ana", role("r").allow("task:delete").when(when), null);
        Plan plan = tracker.pdp()
                .plan(
                        ANA,
                        Permission.parse("task:delete"),
                        new Circumstances(attributes("soft", true), attributes("ip", "10.0.0.1")));
        assertThat(tracker.permits(ANA, "task:delete", "due", NOW)).isFalse();
        assertThat(plan.check(row("due", NOW.minusSeconds(3600))).permitted()).isFalse();
        assertThat(plan.check(row("due", NOW.minusSeconds(3599))).permitted()).isTrue();
    }

    private static Principal withTeam(String team) {
        return new Principal(ANA.id(), "user", attributes("team", team), List.of(), List.of(), List.of());
    }

    private void grantWhere(String subject, Narrowing narrowing) {
        tracker.directory.grant(narrowed(terms(subject, "r", null), narrowing));
    }

    private List<String> permitted(String permission, Object... attributes) {
        return tracker.directory.accounts().stream()
                .map(account -> account.subject().id().value())
                .filter(id -> tracker.permits(user(id), permission, attributes))
                .toList();
    }

    private void assertRefused(Principal principal, String permission, Reason reason) {
        Plan plan = tracker.plan(principal, permission);
        assertThat(plan.check(row()).permitted()).isFalse();
        assertThat(plan.gate(Resource.ANY).permitted()).isFalse();
        assertThat(plan.filter(Attributes.NONE).kind()).isEqualTo(RowFilter.Kind.NEVER);
        assertThat(plan.check(row()).explanation().reason()).isEqualTo(reason);
    }
}
