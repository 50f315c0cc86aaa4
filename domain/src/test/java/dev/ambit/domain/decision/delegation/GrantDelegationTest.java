package dev.ambit.domain.decision.delegation;

import static dev.ambit.domain.fixture.RoleBuilder.role;
import static dev.ambit.domain.fixture.Samples.claiming;
import static dev.ambit.domain.fixture.Samples.compare;
import static dev.ambit.domain.fixture.Samples.is;
import static dev.ambit.domain.fixture.Samples.limited;
import static dev.ambit.domain.fixture.Samples.limits;
import static dev.ambit.domain.fixture.Samples.narrowed;
import static dev.ambit.domain.fixture.Samples.rule;
import static dev.ambit.domain.fixture.Samples.terms;
import static dev.ambit.domain.fixture.Samples.user;
import static dev.ambit.domain.fixture.Tracker.CLOSES;
import static dev.ambit.domain.fixture.Tracker.DONE;
import static dev.ambit.domain.fixture.Tracker.EDITOR;
import static dev.ambit.domain.fixture.Tracker.IP;
import static dev.ambit.domain.fixture.Tracker.MY_TEAM;
import static dev.ambit.domain.fixture.Tracker.NOW;
import static dev.ambit.domain.fixture.Tracker.OPEN;
import static dev.ambit.domain.fixture.Tracker.VIEWER;
import static dev.ambit.domain.fixture.Tracker.days;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Comparison;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.decision.Delegation;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.decision.Reason;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.fixture.Tracker;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.Rule;
import dev.ambit.domain.policy.Substitution;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Dee administers grants everywhere, and may hand on only what she holds. */
class GrantDelegationTest {
    private static final Principal DEE = user("dee");
    private final Tracker tracker = new Tracker();

    @BeforeEach
    void appoint() {
        tracker.grant("dee", role("admin").allow("ambit.grants:edit"), null);
    }

    @Test
    void roleMustBeHeldWholeAndInAllItsPlaces() {
        tracker.with(role("roamer").allow("task:view").reach(Reach.GLOBAL)).grant("dee", "viewer", "eng");
        Decision refused = dee().ofNewGrant(terms("bob", "editor", "web"));
        assertThat(refused.permitted()).isFalse();
        assertThat(refused.explanation().reason()).isEqualTo(Reason.NOT_COVERED);
        assertThat(refused.explanation().text()).contains("task:edit at web");
        assertThat(grantable("roamer")).isEmpty();
        assertThat(grantable("ambit.operator")).isEmpty();
        assertThat(grantable("viewer")).containsExactly("eng", "web", "api", "shop");
        assertThat(dee().ofNewGrant(terms("bob", "viewer", "web")).explanation().reason())
                .isEqualTo(Reason.COVERED);
    }

    @Test
    void holdingOneScopeDoesNotCoverASubtreeEvenAtALeaf() {
        tracker.grant("dee", role("local").allow("task:view").reach(Reach.SCOPE), "api");
        tracker.grant("dee", "local", "web");
        assertThat(grantable("viewer")).isEmpty();
        assertThat(grantable("local")).containsExactly("web", "api");
    }

    @Test
    void narrowedFutureAndLapsedGrantsAndAllowRulesCoverNothing() {
        tracker.with(rule("all", Rule.Effect.ALLOW, Condition.Constant.TRUE, "task:view"));
        tracker.directory.grant(narrowed(terms("dee", "viewer", null), Narrowing.of("task", null, Map.of())));
        tracker.directory.grant(terms("dee", "viewer", null).during(days(1, null)));
        tracker.directory.grant(terms("dee", "viewer", null), new Source("accred"));
        assertThat(grantable("viewer")).isEmpty();
    }

    @Test
    void grantNeverOutlastsTheOneThatCoversIt() {
        tracker.directory.grant(terms("dee", "viewer", "eng").during(days(null, 5)));
        Grant bobs = tracker.directory.grant(terms("bob", "viewer", "web").during(days(null, 5)));
        Grant permanent = tracker.grant("cy", "viewer", "web");
        assertThat(grantable("viewer")).isEmpty();
        assertThat(dee().ofChangedGrant(bobs, days(null, 6)).permitted()).isFalse();
        assertThat(dee().ofChangedGrant(permanent, days(null, 1)).permitted()).isFalse();
        assertThat(dee().ofRevokedGrant(permanent).permitted()).isFalse();
        assertThat(dee().ofNewGrant(bobs.terms()).permitted()).isTrue();
        assertThat(dee().ofChangedGrant(bobs, days(1, 4)).permitted()).isTrue();
        assertThat(dee().ofRevokedGrant(bobs).permitted()).isTrue();
    }

    @Test
    void ownAndWhenCoverOnlyTheSame() {
        tracker.with(role("finished").allow("task:view").when(is(DONE, true)))
                .with(role("both").allow("task:view").own().when(is(DONE, false)));
        tracker.grant("dee", role("mine").allow("task:view").own(), "ops");
        tracker.grant("dee", role("pending").allow("task:view").when(is(DONE, false)), "api");
        assertThat(grantable("viewer")).isEmpty();
        assertThat(grantable("finished")).isEmpty();
        assertThat(grantable("mine")).containsExactly("ops");
        assertThat(grantable("pending")).containsExactly("api");
        assertThat(grantable("both")).containsExactly("ops", "api");
    }

    @Test
    void sameWhenDoesNotCoverAScopeWhereItMeansMore() {
        tracker.directory
                .putScope("eng", "division", "acme", Map.of("open", false))
                .putScope("web", "project", "eng", Map.of("open", true))
                .putScope("shop", "project", "web", Map.of("open", false));
        tracker.grant("dee", role("r").allow("task:view").when(Condition.any(is(OPEN, true), is(DONE, true))), "eng");
        assertThat(grantable("r")).containsExactly("eng", "api", "shop");
        tracker.directory.putScope("eng", "division", "acme", Map.of("open", true));
        assertThat(grantable("r")).containsExactly("eng", "web", "api", "shop");
    }

    @Test
    void sameWhenDoesNotCoverAScopeWhereItStaysTrueForLonger() {
        tracker.directory
                .putScope("eng", "division", "acme", Map.of("closes", NOW.plusSeconds(1)))
                .putScope("web", "project", "eng", Map.of("closes", NOW.plusSeconds(99)));
        tracker.grant(
                "dee",
                role("r")
                        .allow("task:view")
                        .when(Condition.not(compare(CLOSES, Comparison.LT, new Term.Now(Duration.ZERO)))),
                "eng");
        assertThat(grantable("r")).containsExactly("eng", "api");
    }

    @Test
    void permissionThatARuleAlwaysDeniesTheDelegateIsNotHeld() {
        tracker.with(rule("red", Rule.Effect.DENY, Condition.any(is(MY_TEAM, "red"), is(IP, "::1")), "task:view"))
                .grant("dee", "viewer", null);
        assertThat(grantable("viewer")).isEmpty();
        tracker.directory.putUser("dee", Map.of("team", "blue"));
        assertThat(grantable("viewer")).contains("global");
    }

    @Test
    void tokenCoversOnlyWithinItsLimits() {
        tracker.with(role("roamer").allow("task:view").reach(Reach.GLOBAL)).grant("dee", "editor", null);
        Delegation token = tracker.pdp().delegation(limited("dee", limits("web", "ambit.grants:edit", "task:view")));
        assertThat(token.ofNewGrant(terms("bob", "editor", "web")).permitted()).isFalse();
        assertThat(token.ofNewGrant(terms("bob", "viewer", "eng")).permitted()).isFalse();
        assertThat(token.ofNewGrant(terms("bob", "roamer", "web")).permitted()).isFalse();
        assertThat(token.ofNewGrant(terms("bob", "viewer", "shop")).permitted()).isTrue();
    }

    @Test
    void bothARoleAndItsSubstituteMustBeCovered() {
        tracker.with(role("guest"))
                .with(new Substitution(
                        "swap",
                        Condition.Constant.TRUE,
                        Map.of(new RoleName("guest"), EDITOR, EDITOR.name(), VIEWER),
                        null));
        tracker.grant("dee", "viewer", null);
        assertThat(grantable("guest")).containsExactly("global");
        assertThat(grantable("editor")).isEmpty();
    }

    @Test
    void escalateLiftsTheLimitInItsSubtreeButNotForOnesOwnGrants() {
        tracker.grant("dee", role("root").allow("ambit.grants:escalate"), "web");
        Grant own = tracker.directory.grant(terms("dee", "viewer", "web").during(days(1, 5)));
        Grant expired = tracker.directory.grant(terms("dee", "viewer", "web").during(days(-5, -1)));
        assertThat(List.of(
                        dee().ofNewGrant(terms("dee", "viewer", "shop")),
                        dee().ofChangedGrant(own, days(1, 6)),
                        dee().ofChangedGrant(own, days(0, 5)),
                        dee().ofChangedGrant(expired, days(-5, 1))))
                .allMatch(decision ->
                        !decision.permitted() && decision.explanation().reason() == Reason.OWN_GRANT);
        assertThat(dee().ofChangedGrant(own, days(2, 4)).permitted()).isTrue();
        assertThat(grantable("editor")).containsExactly("web", "shop");
    }

    @Test
    void deactivatedDelegateCannotEvenGrantAnEmptyRole() {
        tracker.with(role("nothing")).directory.put(new Subject(DEE.id(), "user", "", "", false, Attributes.NONE));
        assertThat(grantable("nothing")).isEmpty();
    }

    @Test
    void placeHiddenFromTheDelegateNowOrLaterIsNotCovered() {
        tracker.nearest().grant("dee", "editor", "acme");
        tracker.grant("dee", "viewer", "shop");
        tracker.directory.grant(terms("dee", "viewer", "ops").during(days(3, 4)));
        tracker.directory.grant(terms("dee", "viewer", "api").during(days(-4, -3)));
        tracker.with(role("local").allow("task:edit").reach(Reach.SCOPE));
        assertThat(grantable("editor")).containsExactly("api");
        assertThat(grantable("local")).containsExactly("acme", "eng", "web", "api");
        assertThat(dee().ofNewGrant(terms("bob", "editor", "ops").during(days(0, 3)))
                        .permitted())
                .isTrue();
        assertThat(tracker.pdp()
                        .delegation(claiming("dee", "viewer@project:api"))
                        .ofNewGrant(terms("bob", "editor", "api"))
                        .permitted())
                .isFalse();
    }

    @Test
    void hidingOrUncoveringAWiderGrantNeedsItCovered() {
        tracker.nearest().with(role("guest").hides(false).allow("task:view")).grant("dee", "viewer", null);
        tracker.grant("bob", "editor", "eng");
        Grant hider = tracker.grant("bob", "viewer", "web");
        assertThat(grantable("viewer")).containsExactly("global", "acme", "eng", "ops", "web", "shop");
        assertThat(grantable("guest")).contains("api");
        assertThat(dee().ofRevokedGrant(hider).permitted()).isFalse();
        assertThat(dee().ofChangedGrant(hider, days(null, 1)).permitted()).isFalse();
        assertThat(dee().ofChangedGrant(hider, days(1, null)).permitted()).isFalse();
        tracker.directory.grant(terms("bob", "viewer", "web").during(days(null, 9)));
        assertThat(dee().ofRevokedGrant(hider).permitted()).isFalse();
        tracker.directory.grant(terms("bob", "viewer", "web").during(days(-1, null)));
        assertThat(dee().ofRevokedGrant(hider).permitted()).isTrue();
    }

    @Test
    void hidingNeedsCoverForAsLongAsItLastsAndUncoveringForAsLongAsTheUncoveredGrant() {
        tracker.nearest().grant("dee", "viewer", null);
        tracker.directory.grant(terms("dee", "editor", null).during(days(null, 5)));
        tracker.grant("bob", "editor", "eng");
        tracker.directory.grant(terms("cy", "editor", "eng").during(days(null, 5)));
        Grant hider = tracker.directory.grant(terms("bob", "viewer", "web").during(days(null, 3)));
        assertThat(dee().ofRevokedGrant(hider).permitted()).isFalse();
        assertThat(dee().ofChangedGrant(hider, days(null, 2)).permitted()).isFalse();
        assertThat(dee().ofChangedGrant(hider, days(null, 6)).permitted()).isFalse();
        assertThat(dee().ofChangedGrant(hider, days(null, 5)).permitted()).isTrue();
        assertThat(dee().ofNewGrant(terms("cy", "viewer", "web")).permitted()).isTrue();
    }

    @Test
    void grantsThatHaveExpiredOrDoNotReachDownAreNotHidden() {
        tracker.nearest().grant("dee", "viewer", null);
        tracker.directory.grant(terms("bob", "editor", "eng").during(days(-2, -1)));
        tracker.grant("bob", role("local").allow("task:edit").reach(Reach.SCOPE), "acme");
        assertThat(grantable("viewer")).hasSize(7);
    }

    @Test
    void delegateCannotShedAGrantOfHerOwnThatHidesAWiderOne() {
        tracker.nearest().grant("dee", "editor", "eng");
        Grant overStored = tracker.grant("dee", "viewer", "web");
        Grant overClaimed = tracker.grant("dee", "viewer", "ops");
        assertThat(dee().ofRevokedGrant(overStored).permitted()).isFalse();
        assertThat(dee().ofChangedGrant(overStored, days(null, 1)).permitted()).isFalse();
        assertThat(tracker.pdp()
                        .delegation(claiming("dee", "viewer@project:web"))
                        .ofRevokedGrant(overStored)
                        .permitted())
                .isFalse();
        assertThat(tracker.pdp()
                        .delegation(claiming("dee", "editor@company:acme"))
                        .ofRevokedGrant(overClaimed)
                        .permitted())
                .isFalse();
        assertThat(dee().ofRevokedGrant(overClaimed).permitted()).isTrue();
    }

    @Test
    void failureWhileJudgingDenies() {
        tracker.directory.putScope("web", "project", "eng", Map.of("open", "mistyped"));
        tracker.grant("dee", role("r").allow("task:view").when(is(OPEN, true)), "web");
        Decision decision = dee().ofNewGrant(terms("bob", "r", "web"));
        assertThat(decision.permitted()).isFalse();
        assertThat(decision.explanation().reason()).isEqualTo(Reason.FAILURE);
    }

    @Test
    void claimHidesAPlaceFromADelegateWhoIsNotStored() {
        Delegation eve =
                tracker.nearest().pdp().delegation(claiming("eve", "editor@division:eng", "viewer@project:web"));
        assertThat(eve.ofNewGrant(terms("bob", "editor", "shop")).permitted()).isFalse();
        assertThat(eve.ofNewGrant(terms("bob", "editor", "api")).permitted()).isTrue();
    }

    private Delegation dee() {
        return tracker.pdp().delegation(DEE);
    }

    /** Where Dee may grant Bob the role for ever. */
    private List<String> grantable(String role) {
        return Stream.of("global", "acme", "eng", "ops", "web", "api", "shop")
                .filter(at -> dee().ofNewGrant(terms("bob", role, at.equals("global") ? null : at))
                        .permitted())
                .toList();
    }
}
