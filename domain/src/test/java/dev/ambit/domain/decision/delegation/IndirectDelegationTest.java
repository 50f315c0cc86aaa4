package dev.ambit.domain.decision.delegation;

import static dev.ambit.domain.fixture.RoleBuilder.role;
import static dev.ambit.domain.fixture.Samples.claiming;
import static dev.ambit.domain.fixture.Samples.is;
import static dev.ambit.domain.fixture.Samples.limited;
import static dev.ambit.domain.fixture.Samples.limits;
import static dev.ambit.domain.fixture.Samples.terms;
import static dev.ambit.domain.fixture.Samples.user;
import static dev.ambit.domain.fixture.Tracker.EDITOR;
import static dev.ambit.domain.fixture.Tracker.OPEN;
import static dev.ambit.domain.fixture.Tracker.VIEWER;
import static dev.ambit.domain.fixture.Tracker.days;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.decision.Limits;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.decision.Reason;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.fixture.Tracker;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.Substitution;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The ways to change access that are not a grant: custom roles, moved scopes and tokens. */
class IndirectDelegationTest {
    private static final Principal DEE = user("dee");
    private static final Role HIDING = role("custom").allow("task:view").build();
    private static final Role NOT_HIDING =
            role("custom").hides(false).allow("task:view").build();
    private static final Role WIDE = role("custom").includes(EDITOR).build();
    private final Tracker tracker = new Tracker();

    @Test
    void everyVersionOfACustomRoleMustBeHeldThroughoutItsScopeAndForEver() {
        tracker.grant("dee", "viewer", "eng");
        tracker.directory.grant(terms("dee", "editor", "eng").during(days(null, 5)));
        assertThat(mayDefine(null, List.of(), HIDING)).isFalse();
        assertThat(mayDefine("acme", List.of(), HIDING)).isFalse();
        assertThat(mayDefine("eng", List.of(), HIDING, WIDE)).isFalse();
        assertThat(mayDefine("eng", List.of(), WIDE, HIDING)).isFalse();
        assertThat(mayDefine("eng", List.of(), HIDING)).isTrue();
    }

    @Test
    void customRoleMustBeCoveredAtEachOfItsGrants() {
        tracker.directory
                .putScope("eng", "division", "acme", Map.of("open", false))
                .putScope("web", "project", "eng", Map.of("open", true));
        tracker.grant("dee", role("r").allow("task:edit").when(is(OPEN, true)), "eng");
        Role sameWords = role("custom").allow("task:edit").when(is(OPEN, true)).build();
        assertThat(mayDefine("eng", List.of(tracker.grant("dee", "custom", "web")), HIDING, sameWords))
                .isFalse();
        assertThat(mayDefine("eng", List.of(tracker.grant("bob", "custom", "web")), sameWords))
                .isFalse();
        assertThat(mayDefine("eng", List.of(tracker.grant("bob", "custom", "api")), sameWords))
                .isTrue();
    }

    @Test
    void customRoleThatStopsHidingUncoversEvenWhenItsGrantsOverlap() {
        tracker.directory.putCustomRole("eng", HIDING).grant("dee", "viewer", null);
        tracker.grant("bob", "editor", "acme");
        List<Grant> uses = List.of(
                tracker.grant("bob", "custom", "web"),
                tracker.directory.grant(terms("bob", "custom", "web").during(days(-1, null))));
        assertThat(mayDefine("eng", uses, HIDING, NOT_HIDING)).isTrue();
        tracker.nearest();
        assertThat(mayDefine("eng", uses, HIDING, NOT_HIDING)).isFalse();
        assertThat(mayDefine("eng", uses, HIDING, HIDING)).isTrue();
        assertThat(mayDefine("eng", uses, NOT_HIDING, NOT_HIDING)).isTrue();
    }

    @Test
    void creatingARoleThatDoesNotHideUncoversWhatItsOrphanedGrantsHid() {
        tracker.nearest().grant("dee", "viewer", null);
        tracker.grant("dee", "editor", "acme");
        List<Grant> orphans = List.of(tracker.grant("dee", "custom", "web"));
        assertThat(mayDefine("eng", orphans, NOT_HIDING)).isFalse();
        assertThat(mayDefine("eng", orphans, HIDING)).isTrue();
    }

    @Test
    void moveMustCoverWhatGrantsAboveTheNewParentComeToReach() {
        tracker.grant("dee", "viewer", "acme");
        tracker.grant("bob", "editor", "acme");
        tracker.grant("bob", "editor", "ops");
        assertThat(mayMove(DEE, "shop", "ops")).isFalse();
        assertThat(mayMove(DEE, "shop", "api")).isTrue();
        assertThat(mayMove(DEE, "shop", null)).isTrue();
    }

    @Test
    void delegateCannotMoveAScopeOutFromUnderHerHiderOrUnderHerClaim() {
        tracker.nearest().grant("dee", "editor", "eng");
        tracker.grant("dee", "viewer", "web");
        assertThat(mayMove(DEE, "shop", "api")).isFalse();
        assertThat(mayMove(claiming("dee", "editor@division:ops"), "shop", "ops"))
                .isFalse();
        assertThat(mayMove(claiming("dee", "viewer@division:ops"), "shop", "ops"))
                .isTrue();
    }

    @Test
    void moveThatChangesAnInheritedAttributeNeedsTheGlobalPermission() {
        tracker.directory
                .putScope("ops", "division", "acme", Map.of("open", true))
                .putScope("api", "project", "eng", Map.of("open", false));
        tracker.grant("dee", role("mover").allow("ambit.scopes:edit"), "acme");
        assertThat(mayMove(DEE, "shop", "ops")).isFalse();
        assertThat(mayMove(DEE, "api", "ops")).isTrue();
        assertThat(mayMove(claiming("dee", "mover@global"), "shop", "ops")).isTrue();
    }

    @Test
    void moveCannotGiveTheGrantsInsideAScopeAnotherCustomRole() {
        tracker.directory
                .putCustomRole("ops", WIDE)
                .putCustomRole(null, role("everywhere").includes(EDITOR).build());
        tracker.grant("dee", "custom", "shop");
        assertThat(mayMove(DEE, "shop", "ops")).isFalse();
        assertThat(mayMove(DEE, "shop", "api")).isTrue();
        tracker.grant("dee", "editor", null);
        assertThat(mayMove(DEE, "shop", "ops")).isTrue();
        tracker.directory.putCustomRole("eng", HIDING);
        assertThat(mayMove(DEE, "shop", "ops")).isFalse();
        assertThat(mayMove(DEE, "shop", "api")).isTrue();
    }

    @Test
    void tokenIsNeverWiderThanTheOneThatMakesIt() {
        Principal token = limited("dee", limits("web", "task:view", "task:edit"));
        assertThat(Stream.of(
                        Limits.NONE,
                        limits("web"),
                        limits(null, "task:view"),
                        limits("eng", "task:view"),
                        limits("web", "task:view", "task:delete")))
                .noneMatch(asked -> mayMake(token, asked));
        assertThat(mayMake(token, limits("shop", "task:view"))).isTrue();
        assertThat(mayMake(limited("dee", Limits.NONE), Limits.NONE)).isTrue();
        tracker.directory.put(new Subject(DEE.id(), "user", "", "", false, Attributes.NONE));
        assertThat(mayMake(DEE, Limits.NONE)).isFalse();
    }

    @Test
    void tokenMustNotEscapeAClaimThatHidesAStoredGrant() {
        tracker.grant("dee", "editor", "eng");
        Principal jwt = claiming("dee", "viewer@project:web");
        assertThat(mayMake(jwt, Limits.NONE)).isTrue();
        tracker.nearest();
        assertThat(Stream.of(Limits.NONE, limits("acme"), limits("shop"), limits(null, "task:edit")))
                .noneMatch(asked -> mayMake(jwt, asked));
        assertThat(Stream.of(limits("api"), limits(null, "task:view"))).allMatch(asked -> mayMake(jwt, asked));
        assertThat(mayMake(claiming("dee", "viewer@division:ops", "editor@project:api"), Limits.NONE))
                .isTrue();
        tracker.grant("dee", "viewer", "web");
        assertThat(mayMake(jwt, Limits.NONE)).isTrue();
    }

    @Test
    void escalateLiftsTheLimitOnRolesAndMovesOnlyInItsSubtree() {
        tracker.grant("dee", role("root").allow("ambit.grants:escalate"), "web");
        tracker.grant("bob", "editor", "ops");
        assertThat(mayDefine("eng", List.of(), WIDE)).isFalse();
        assertThat(mayMove(DEE, "api", "ops")).isFalse();
        assertThat(mayDefine("shop", List.of(), WIDE)).isTrue();
        assertThat(mayMove(DEE, "shop", "ops")).isTrue();
    }

    @Test
    void storedHiderBindsATokenTooSoItDoesNotStopOneBeingMade() {
        tracker.nearest().grant("dee", "editor", "eng");
        tracker.directory.grant(terms("dee", "viewer", "web").during(days(null, 5)));
        assertThat(mayMake(DEE, Limits.NONE)).isTrue();
    }

    @Test
    void failureWhileJudgingATokenDenies() {
        tracker.nearest().directory.putScope("api", "project", "eng", Map.of("open", "mistyped"));
        tracker.with(new Substitution("open", is(OPEN, true), Map.of(EDITOR.name(), VIEWER), null));
        tracker.directory.grant(terms("dee", "editor", "api").during(days(1, 2)));
        Decision decision =
                tracker.pdp().delegation(claiming("dee", "viewer@project:web")).ofOwnToken(Limits.NONE);
        assertThat(decision.permitted()).isFalse();
        assertThat(decision.explanation().reason()).isEqualTo(Reason.FAILURE);
    }

    private boolean mayDefine(String scope, List<Grant> uses, Role... versions) {
        return tracker.pdp()
                .delegation(DEE)
                .ofCustomRole(new CustomRole.Key(ScopeId.orNull(scope), HIDING.name()), List.of(versions), uses)
                .permitted();
    }

    private boolean mayMove(Principal mover, String scope, String parent) {
        return tracker.pdp()
                .delegation(mover)
                .ofMove(tracker.directory.scope(scope), ScopeId.orNull(parent), List.of(new SubjectId("bob")))
                .permitted();
    }

    private boolean mayMake(Principal maker, Limits asked) {
        return tracker.pdp().delegation(maker).ofOwnToken(asked).permitted();
    }
}
