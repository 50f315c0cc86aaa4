package dev.ambit.domain.decision.diff;

import static dev.ambit.domain.condition.AttributeType.BOOL;
import static dev.ambit.domain.condition.AttributeType.STRING;
import static dev.ambit.domain.condition.Comparison.LT;
import static dev.ambit.domain.condition.Condition.any;
import static dev.ambit.domain.condition.Condition.not;
import static dev.ambit.domain.fixture.RoleBuilder.role;
import static dev.ambit.domain.fixture.Samples.compare;
import static dev.ambit.domain.fixture.Samples.is;
import static dev.ambit.domain.fixture.Samples.rule;
import static dev.ambit.domain.fixture.Tracker.CATALOG;
import static dev.ambit.domain.fixture.Tracker.DONE;
import static dev.ambit.domain.fixture.Tracker.EDITOR;
import static dev.ambit.domain.fixture.Tracker.NOW;
import static dev.ambit.domain.fixture.Tracker.OPEN;
import static dev.ambit.domain.fixture.Tracker.SIZE;
import static dev.ambit.domain.fixture.Tracker.TEAM;
import static dev.ambit.domain.fixture.Tracker.VIEWER;
import static dev.ambit.domain.policy.Rule.Effect.ALLOW;
import static dev.ambit.domain.policy.Rule.Effect.DENY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.Condition.Constant;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.Difference;
import dev.ambit.domain.decision.PolicyDiff;
import dev.ambit.domain.decision.Setting;
import dev.ambit.domain.decision.SubjectDiff;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.fixture.Tracker;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Placement;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.ResourceType;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RouteRequirement;
import dev.ambit.domain.policy.Substitution;
import dev.ambit.domain.route.RouteMap;
import dev.ambit.domain.route.RoutePattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PolicyDiffTest {
    private final Tracker before = new Tracker();
    private final Tracker after = new Tracker();

    @Test
    void rewordingIsNoDifference() {
        before.with(role("r").allow("task:view", "task:edit").when(any(is(TEAM, "a"), is(TEAM, "b"))))
                .with(rule("old", DENY, is(DONE, true), "task:edit", "task:delete"));
        after.with(role("r")
                        .allow("task:edit", "task:view")
                        .when(is(TEAM, "b"))
                        .allow("task:view", "task:edit")
                        .when(is(TEAM, "a")))
                .with(rule("one", DENY, is(DONE, true), "task:edit"))
                .with(rule("two", DENY, not(is(DONE, false)), "task:delete"));
        before.grant("ana", "r", "eng");

        assertThat(diff().isEmpty()).isTrue();
        assertThat(of("ana")).isEmpty();
    }

    @Test
    void roleGainsAndLosesByPlaceAndByRecord() {
        before.with(role("r")
                .allow("task:view")
                .reach(Reach.SCOPE)
                .allow("task:edit")
                .own()
                .allow("task:delete")
                .when(compare(SIZE, LT, 9L))
                .allow("order:view", "order:bill")
                .allow("setting:view"));
        after.with(role("r")
                .allow("task:view", "task:edit")
                .allow("task:delete")
                .when(compare(SIZE, LT, 3L))
                .allow("note:read")
                .reach(Reach.GLOBAL)
                .allow("note:edit")
                .reach(Reach.SCOPE));

        assertThat(diff().isEmpty()).isFalse();
        assertThat(lines(diff().roles()))
                .containsExactly(
                        "r gains [task:view] below the grant's scope",
                        "r gains [task:edit] wherever the grant reaches unless resource.author == subject.id",
                        "r gains [note:read] everywhere",
                        "r gains [note:edit] at the grant's scope",
                        "r loses [task:delete] wherever the grant reaches when resource.size < 9 && resource.size >= 3",
                        "r loses [order:view, order:bill] wherever the grant reaches",
                        "r loses [setting:view] if granted globally");
        assertThat(diff().roles().get(0).gains())
                .extracting(Difference.Access::scope)
                .containsOnlyNulls();
    }

    @Test
    void ruleThatDeniesMoreIsALossAndOneThatAllowsMoreAGain() {
        before.with(rule("held", DENY, is(TEAM, "a"), "task:delete"));
        after.with(rule("frozen", DENY, is(DONE, true), "task:edit"))
                .with(rule("open", ALLOW, is(DONE, true), "task:view", "task:edit"));
        before.grant("ana", "editor", "eng");

        assertThat(diff().isEmpty()).isFalse();
        assertThat(lines(diff().rules()))
                .containsExactly(
                        "open gains [task:view, task:edit] everywhere when resource.done",
                        "held gains [task:delete] everywhere when resource.team == \"a\"",
                        "frozen loses [task:edit] everywhere when resource.done");
        assertThat(of("nobody")).containsExactly("nobody gains [task:view] everywhere when resource.done");
        assertThat(of("ana"))
                .containsExactly(
                        "ana gains [task:view] everywhere when resource.done",
                        "ana loses [task:edit] at eng and below unless !resource.done");
    }

    @Test
    void subjectGainsOnlyWhereNoOtherGrantGaveItAlready() {
        before.with(role("r"));
        after.with(role("r").allow("task:view"));
        before.grant("ana", "r", "acme");
        before.grant("ana", "viewer", "web");
        before.grant("bob", "r", "eng");
        before.grant("bob", "viewer", null);
        before.grant("eve", "editor", "eng");

        assertThat(of("ana")).containsExactly("ana gains [task:view] at acme and below, except web");
        assertThat(subjects()
                        .of(new SubjectId("ana"))
                        .orElseThrow()
                        .gains()
                        .get(0)
                        .scope())
                .isEqualTo("acme");
        assertThat(of("bob")).isEmpty();
        assertThat(of("eve")).isEmpty();
    }

    @Test
    void otherWayOfCombiningLosesWhatIsNowHidden() {
        after.nearest();
        before.grant("ana", "editor", "acme");
        before.grant("ana", "viewer", "web");
        before.grant("ana", "viewer", "ops");

        assertThat(diff().isEmpty()).isFalse();
        assertThat(diff().settings()).containsExactly(new Setting("combine", "union", "nearest"));
        assertThat(of("ana")).containsExactly("ana loses [task:edit] at ops", "ana loses [task:edit] at web and below");
    }

    @Test
    void customRoleAndMovedScopeAreComparedAcrossTwoDirectories() {
        before.directory
                .putCustomRole("eng", role("c").allow("task:view").build())
                .putCustomRole("ops", role("same").build());
        after.directory
                .putCustomRole("eng", role("c").allow("task:view", "task:edit").build())
                .putCustomRole("ops", role("same").build());
        after.directory.putScope("api", "project", "ops");
        Stream.of(before, after).forEach(side -> side.grant("ana", "c", "eng"));

        assertThat(lines(diff().customRoles(before.directory, after.directory)))
                .containsExactly("c gains [task:edit] wherever the grant reaches");
        assertThat(lines(diff().subjectsAcross(before.directory, after.directory, NOW).of(new SubjectId("ana")).stream()
                        .toList()))
                .containsExactly("ana gains [task:edit] at eng and below", "ana loses [task:view] at api");
    }

    @Test
    void otherPlacementLosesOnlyThePlaceThatNoLongerCounts() {
        ResourceType was = CATALOG.type("order");
        Placement first = new Placement(was.placement().attributes(), true);
        ResourceType is = new ResourceType(
                "order",
                was.actions(),
                Map.of("project", STRING, "vendor", STRING),
                first,
                Map.of("view", first.via(List.of())),
                null,
                "view");
        List<Role> roles = List.of(role("r").allow("order:view", "order:bill").build());

        PolicyDiff diff = new PolicyDiff(
                Policy.named("a", new Catalog(List.of(was, CATALOG.type("setting")), Map.of()))
                        .roles(roles)
                        .build(),
                Policy.named("b", new Catalog(List.of(is), Map.of(Term.Source.SCOPE, Map.of("open", BOOL))))
                        .roles(roles)
                        .build());

        assertThat(lines(diff.roles()))
                .containsExactly(
                        "r gains [order:bill] wherever the grant reaches, by project",
                        "r loses [order:view] wherever the grant reaches, by project",
                        "r loses [order:view] wherever the grant reaches, by vendor",
                        "r loses [order:bill] wherever the grant reaches, by vendor unless !has(resource.project)");
        assertThat(diff.settings())
                .containsExactlyInAnyOrder(
                        new Setting("attribute scope.open", null, "bool"),
                        new Setting("attribute author of order", "string", null),
                        new Setting("attribute id of order", "string", null),
                        new Setting("scope of order", "project or vendor", "the first of project, vendor"),
                        new Setting("scope of order:view", "project or vendor", "no scope"),
                        new Setting("scope of order:bill", "vendor", "the first of project, vendor"),
                        new Setting("owner of order", "author", null),
                        new Setting("subscribe of order", null, "view"),
                        new Setting("permission setting:view", "defined", null));
    }

    @Test
    void termsOfRolesAndSubstitutionsAreSettings() {
        before.with(role("r")).with(role("gone").hides(false));
        after.with(role("r").at("project", "company").hides(false))
                .with(new Substitution("closed", is(OPEN, false), Map.of(EDITOR.name(), VIEWER), null))
                .with(new Substitution("rest", Constant.TRUE, Map.of(), EDITOR));

        assertThat(diff().settings())
                .containsExactlyInAnyOrder(
                        new Setting("role gone", "defined", null),
                        new Setting("at of r", "anywhere", "company, project"),
                        new Setting("hides of r", "true", "false"),
                        new Setting("substitution for editor", null, "viewer when !scope.open, else editor"),
                        new Setting("substitution for any other role", null, "editor"));
    }

    @Test
    void routeThatNeedsSomethingElseIsASetting() {
        Permission view = Permission.parse("task:view");
        assertThat(new PolicyDiff(
                                routing(new RouteRequirement.Guarded(view, false)),
                                routing(new RouteRequirement.Guarded(view, true)))
                        .settings())
                .containsExactly(new Setting("route GET /tasks", "task:view", "task:view, partial"));
        assertThat(new PolicyDiff(
                                routing(new RouteRequirement.Authenticated("a")),
                                routing(new RouteRequirement.Public("a")))
                        .settings())
                .containsExactly(new Setting("route GET /tasks", "authenticated", "public"));
    }

    private static Policy routing(RouteRequirement access) {
        return Policy.named("routes", CATALOG)
                .routes(new RouteMap<>(List.of(new RouteMap.Entry<>(RoutePattern.parse("GET /tasks"), access))))
                .build();
    }

    private PolicyDiff diff() {
        return new PolicyDiff(before.policy(), after.policy());
    }

    private SubjectDiff subjects() {
        return diff().subjects(before.directory, before.directory, NOW);
    }

    private List<String> of(String subject) {
        Optional<Difference> difference = subjects().of(new SubjectId(subject));
        List<String> lines = lines(difference.stream().toList());
        assertThat(difference.isEmpty()).isEqualTo(lines.isEmpty());
        return lines;
    }

    private static List<String> lines(List<Difference> differences) {
        List<String> lines = new ArrayList<>();
        for (Difference difference : differences) {
            assertThat(difference.isEmpty()).isFalse();
            difference.gains().forEach(access -> lines.add(difference.name() + " gains " + spelt(access)));
            difference.losses().forEach(access -> lines.add(difference.name() + " loses " + spelt(access)));
        }
        return lines;
    }

    private static String spelt(Difference.Access access) {
        return access.permissions() + " " + access.where()
                + (access.when().isEmpty() ? "" : " when " + access.when())
                + (access.unless().isEmpty() ? "" : " unless " + access.unless());
    }
}
