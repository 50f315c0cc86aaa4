package dev.ambit.domain.decision;

import static dev.ambit.domain.fixture.RoleBuilder.role;
import static dev.ambit.domain.fixture.Samples.is;
import static dev.ambit.domain.fixture.Samples.limited;
import static dev.ambit.domain.fixture.Samples.limits;
import static dev.ambit.domain.fixture.Samples.row;
import static dev.ambit.domain.fixture.Samples.rule;
import static dev.ambit.domain.fixture.Samples.terms;
import static dev.ambit.domain.fixture.Samples.user;
import static dev.ambit.domain.fixture.Tracker.DONE;
import static dev.ambit.domain.fixture.Tracker.VIEWER;
import static dev.ambit.domain.fixture.Tracker.days;
import static dev.ambit.domain.policy.Rule.Effect.DENY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.fixture.Tracker;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.RoleName;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the PDP tells about a policy or a principal without opening anything. */
class OverviewsTest {
    private static final Principal ANA = user("ana");
    private final Tracker tracker = new Tracker();

    @Test
    void offersAreTheRolesThatFitTheScopeAndThatThePrincipalCovers() {
        tracker.with(role("only-at-a-company").at("company").allow("task:view"));
        tracker.directory.putCustomRole("eng", role("here").allow("task:view").build());
        tracker.directory.putCustomRole(
                "ops", role("elsewhere").allow("task:view").build());
        tracker.with(role("remover").allow("task:delete"));
        tracker.grant("ana", role("admin").allow("ambit.grants:edit", "task:view"), "eng");
        tracker.directory.grant(terms("ana", "editor", "eng").during(days(null, 3)));
        tracker.grant("bob", role("root").allow("ambit.grants:edit", "ambit.grants:escalate"), null);
        tracker.grant("eve", "editor", "eng");

        assertThat(offers("eve", "web")).isEmpty();
        assertThat(offers("ana", "ops")).isEmpty();
        assertThat(offers("ana", null)).isEmpty();
        assertThat(offers("bob", "unstored")).isEmpty();
        assertThat(offers("ana", "web")).containsExactly("viewer", "editor for a time", "admin", "here");
        assertThat(offers("bob", null)).contains("remover", "root").doesNotContain("here", "only-at-a-company");
    }

    @Test
    void grantIsOnesOwnToKnowOnlyWithinTheTokensLimits() {
        Pdp pdp = tracker.pdp();
        GrantTerms own = terms("ana", "viewer", "web");

        assertThat(pdp.isOwnInReach(user("bob"), own)).isFalse();
        assertThat(pdp.isOwnInReach(limited("ana", limits("ops")), own)).isFalse();
        assertThat(pdp.isOwnInReach(limited("ana", limits("eng")), terms("ana", "viewer", null)))
                .isFalse();
        assertThat(pdp.isOwnInReach(limited("ana", limits(null, "task:edit")), own))
                .isFalse();
        assertThat(pdp.isOwnInReach(limited("ana", limits("eng", "task:edit", "task:view")), own))
                .isTrue();
        assertThat(pdp.isOwnInReach(limited("ana", limits("eng")), own)).isTrue();
        assertThat(pdp.isOwnInReach(ANA, own)).isTrue();
    }

    @Test
    void denyRuleHasDecidedOnlyOnceItOverrodeAnAllow() {
        tracker.with(role("wide").allow("task:delete", "order:view", "order:bill", "note:read"))
                .with(rule("frozen", DENY, is(DONE, true), "task:edit", "task:delete", "note:edit"));
        tracker.grant("ana", "editor", "web");
        Undecided undecided = new Undecided(tracker.policy());
        String wide = "role wide, allow[0]: task:delete, order:view, order:bill and 1 more";

        undecided.note(tracker.plan(ANA, "task:edit").check(row("project", "ops", "done", true)));
        undecided.note(tracker.plan(ANA, "task:view").check(row("project", "web")));
        assertThat(undecided.list())
                .containsExactly(
                        "role editor, allow[0]: task:edit", wide, "rule frozen: task:edit, task:delete, note:edit");

        undecided.note(tracker.plan(ANA, "task:edit").check(row("project", "web", "done", true)));
        undecided.note(tracker.plan(ANA, "task:edit").check(row("project", "web", "done", false)));
        assertThat(undecided.list()).containsExactly(wide);
        assertThat(undecided.total()).isEqualTo(4);
    }

    @Test
    void matrixNamesTheRoleThatDeclaresEachAllowance() {
        tracker.directory.putCustomRole(
                "eng", role("c").includes(VIEWER).allow("task:edit").own().build());

        RoleMatrix matrix =
                RoleMatrix.of(tracker.policy(), tracker.directory.customRoles().toList());

        assertThat(matrix.roles())
                .extracting(column -> column.role().name().value())
                .containsExactly("viewer", "editor", "ambit.operator", "c");
        assertThat(matrix.roles().get(3).allows())
                .containsOnly(
                        Map.entry(
                                Permission.parse("task:view"),
                                List.of(new RoleMatrix.Way(VIEWER.name(), Reach.SUBTREE, false, ""))),
                        Map.entry(
                                Permission.parse("task:edit"),
                                List.of(new RoleMatrix.Way(new RoleName("c"), Reach.SUBTREE, true, ""))));
    }

    private List<String> offers(String subject, String scope) {
        return tracker.pdp().delegation(user(subject)).offers(ScopeId.orNull(scope)).stream()
                .map(offer -> offer.role().name() + (offer.permanent() ? "" : " for a time"))
                .toList();
    }
}
