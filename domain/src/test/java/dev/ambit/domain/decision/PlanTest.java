package dev.ambit.domain.decision;

import static dev.ambit.domain.fixture.RoleBuilder.role;
import static dev.ambit.domain.fixture.Samples.attributes;
import static dev.ambit.domain.fixture.Samples.claiming;
import static dev.ambit.domain.fixture.Samples.compare;
import static dev.ambit.domain.fixture.Samples.is;
import static dev.ambit.domain.fixture.Samples.narrowed;
import static dev.ambit.domain.fixture.Samples.row;
import static dev.ambit.domain.fixture.Samples.rule;
import static dev.ambit.domain.fixture.Samples.terms;
import static dev.ambit.domain.fixture.Samples.user;
import static dev.ambit.domain.fixture.Tracker.AUTHOR;
import static dev.ambit.domain.fixture.Tracker.DONE;
import static dev.ambit.domain.fixture.Tracker.DUE;
import static dev.ambit.domain.fixture.Tracker.MY_TEAM;
import static dev.ambit.domain.fixture.Tracker.NOW;
import static dev.ambit.domain.fixture.Tracker.OPEN;
import static dev.ambit.domain.fixture.Tracker.PROJECT;
import static dev.ambit.domain.fixture.Tracker.TEAM;
import static dev.ambit.domain.fixture.Tracker.VENDOR;
import static dev.ambit.domain.fixture.Tracker.VIEWER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Comparison;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Mentions;
import dev.ambit.domain.condition.Region;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.fixture.InMemoryDirectory;
import dev.ambit.domain.fixture.Tracker;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.Rule;
import dev.ambit.domain.policy.Substitution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Gates, filters, stored resources, candidates and failures. */
class PlanTest {
    private static final Principal ANA = user("ana");
    private static final Permission VIEW = Permission.parse("task:view");
    private final Tracker tracker = new Tracker();

    @Test
    void selectionOfSomeoneAskingAboutThemselvesFindsOnlyRecordsThatTheyMaySee() {
        tracker.grant("ana", role("r").allow("task:edit").allow("task:view").when(is(TEAM, "a")), null);
        Plan edit = tracker.plan(ANA, "task:edit");

        RowFilter unseen = edit.filterDiscreetly(attributes("team", "b"));
        assertThat(unseen.kind()).isEqualTo(RowFilter.Kind.NEVER);
        assertThat(unseen.decision().explanation().reason()).isEqualTo(Reason.UNSEEN_RECORD);
        assertThat(edit.filterDiscreetly(attributes("done", true)).condition())
                .isEqualTo(Condition.all(is(DONE, true), is(TEAM, "a")));
        assertThat(edit.filterDiscreetly(attributes("team", "a")).kind()).isEqualTo(RowFilter.Kind.ALWAYS);
        assertThat(edit.filterDiscreetly(Attributes.NONE).kind()).isEqualTo(RowFilter.Kind.ALWAYS);
    }

    @Test
    void gateRefusesOnlyWhatCanNeverBeAllowedAndStrictGateAlsoWhatMayNotBe() {
        tracker.grant("ana", role("r").allow("task:edit").own(), "web");
        Plan plan = tracker.plan(ANA, "task:edit");
        assertThat(plan.gate(row("project", "ops")).permitted()).isFalse();
        assertThat(plan.gate(row("author", null)).permitted()).isFalse();
        assertThat(plan.strictGate(row("project", "web")).permitted()).isFalse();
        assertThat(plan.strictGate(row("project", "web")).explanation().reason())
                .isEqualTo(Reason.NOT_ON_EVERY_RECORD);
        assertThat(plan.gate(row("project", "web")).permitted()).isTrue();
        assertThat(plan.gate(row("project", "web")).isCertain()).isFalse();
        assertThat(plan.strictGate(row("project", "web", "author", "ana")).isCertain())
                .isTrue();
    }

    @Test
    void filterKindSpeaksOfTheSelectedRowsAndItsConditionStillTestsThem() {
        tracker.grant("ana", "viewer", "web");
        Plan plan = tracker.plan(ANA, "task:view");
        assertThat(plan.filter(attributes("project", "ops")).kind().spelling()).isEqualTo("never");
        assertThat(plan.filter(Attributes.NONE).kind()).isEqualTo(RowFilter.Kind.CONDITIONAL);
        RowFilter filter = plan.filter(attributes("project", "shop", "done", null, "undeclared", 1));
        assertThat(filter.kind()).isEqualTo(RowFilter.Kind.ALWAYS);
        assertThat(filter.condition())
                .isEqualTo(Condition.all(is(PROJECT, "shop"), Condition.not(new Condition.Has(DONE))));
        assertThat(filter.attributes()).containsEntry("done", AttributeType.BOOL);
        assertThat(filter.decision().kind().spelling()).isEqualTo("filter");
    }

    @Test
    void filterListsARegionWithoutItsHiddenSubtreesAndOutlinesItByItsTops() {
        tracker.nearest().grant("ana", "editor", "acme");
        tracker.grant("ana", "viewer", "web");
        tracker.grant("ana", "editor", "other");
        tracker.grant("ana", role("r").allow("task:edit").reach(Reach.SCOPE), "web");
        Region region = ((Condition.Within)
                        tracker.plan(ANA, "task:edit").filter(Attributes.NONE).condition())
                .region();
        assertThat(region.ids()).containsExactly("acme", "eng", "ops", "api", "other", "web");
        assertThat(region.contains("shop")).isFalse();
        assertThat(region.contains("other")).isTrue();
        assertThat(region.outline())
                .containsExactly(
                        new Region.Extent("acme", true, List.of("web")),
                        new Region.Extent("other", true, List.of()),
                        new Region.Extent("web", false, List.of()));
    }

    @Test
    void manyGrantsMakeOneTestForEachAttribute() {
        tracker.with(role("r").allow("order:view").own());
        Stream.of("ops", "api", "shop").forEach(scope -> {
            tracker.grant("ana", "r", scope);
            tracker.directory.grant(narrowed(terms("ana", "viewer", null), Narrowing.of("task", scope, Map.of())));
        });
        List<Term.Attribute> read = new ArrayList<>();
        Mentions.forEach(tracker.plan(ANA, "order:view").filter(Attributes.NONE).condition(), read::add);
        assertThat(read).containsExactly(PROJECT, VENDOR, AUTHOR);
        Condition.All merged = (Condition.All)
                tracker.plan(ANA, "order:view").filter(Attributes.NONE).condition();
        assertThat(((Condition.Any) merged.parts().get(0)).parts())
                .allSatisfy(place ->
                        assertThat(((Condition.Within) place).region().ids()).containsExactly("ops", "api", "shop"));
        assertThat(tracker.plan(ANA, "task:view").filter(Attributes.NONE).condition())
                .isEqualTo(Condition.in(Term.Attribute.RESOURCE_ID, new Term.Literal(List.of("ops", "api", "shop"))));
    }

    @Test
    void storedResourceIsNeededOnlyWhileTheAnswerIsOpenAndAFailedReadDenies() {
        tracker.grant("ana", role("r").allow("task:view").when(Condition.not(new Condition.Has(DONE))), null);
        Plan plan = tracker.plan(ANA, "task:view");
        assertThat(plan.unreadable(row()).permitted()).isFalse();
        assertThat(plan.unreadable(row()).explanation().reason().code()).isEqualTo("unreadable");
        assertThat(plan.needsStored(row())).isTrue();
        assertThat(plan.needsStored(row("done", null))).isFalse();
        assertThat(plan.needsStored(row("done", "mistyped"))).isTrue();
    }

    @Test
    void valueOfTheWrongTypeDeniesInEveryLayer() {
        tracker.grant("ana", role("r").allow("task:view").when(Condition.not(is(DONE, true))), null);
        Plan plan = tracker.plan(ANA, "task:view");
        Resource broken = row().withStored(attributes("done", "no", "project", 7));
        assertFailed(plan.check(broken));
        assertFailed(plan.gate(broken));
        assertFailed(plan.filter(attributes("done", "no")).decision());
        tracker.directory.putUser("ana", Map.of("team", 7));
        tracker.with(rule("red", Rule.Effect.DENY, is(MY_TEAM, "red"), "task:view"));
        assertFailed(tracker.plan(ANA, "task:view").check(row("done", false)));
    }

    @Test
    void directoryThatFailsDenies() {
        Pdp pdp = new Pdp(
                tracker.policy(),
                new InMemoryDirectory() {
                    @Override
                    public Account account(SubjectId id) {
                        throw new IllegalStateException("broken");
                    }
                },
                NOW);
        Principal ana = claiming("ana", "viewer@global");
        assertFailed(pdp.plan(ana, VIEW).check(row()));
        assertFailed(pdp.checkUnlessOwn(ana, ana.id(), BuiltIns.VIEW_TOKENS, row()));
        assertFailed(pdp.delegation(ana).ofNewGrant(terms("bob", "viewer", null)));
        assertThat(pdp.permissionMap(ana).permissions()).isEmpty();
    }

    @Test
    void ownThingsNeedNoPermissionButOthersDo() {
        assertThat(tracker.pdp()
                        .checkUnlessOwn(ANA, new SubjectId("bob"), BuiltIns.VIEW_TOKENS, row())
                        .permitted())
                .isFalse();
        Decision own = tracker.pdp().checkUnlessOwn(ANA, ANA.id(), BuiltIns.VIEW_TOKENS, row());
        assertThat(own.permitted()).isTrue();
        assertThat(own.explanation().reason()).isEqualTo(Reason.ONESELF);
        tracker.grant("ana", "ambit.operator", null);
        assertThat(tracker.pdp()
                        .checkUnlessOwn(ANA, ANA.id(), BuiltIns.VIEW_TOKENS, row())
                        .explanation()
                        .reason())
                .isEqualTo(Reason.GRANTED);
    }

    @Test
    void ownThingsArePlacedAsTheBuiltInTypesSay() {
        UUID id = new UUID(0, 1);
        RoleName name = new RoleName("r");
        assertThat(AdminResources.of(id, terms("ana", "r", "web")))
                .isEqualTo(Resource.of(id.toString(), attributes("scope", "web", "subject", "ana", "role", "r")));
        assertThat(AdminResources.of(tracker.directory.scope("web")))
                .isEqualTo(Resource.of("web", attributes("type", "project")));
        assertThat(AdminResources.of(Subject.OPERATOR))
                .isEqualTo(Resource.of("ambit.operator", attributes("type", "system")));
        assertThat(AdminResources.of(new CustomRole.Key(null, name)))
                .isEqualTo(Resource.of("r", attributes("scope", null)));
        assertThat(AdminResources.of(new StoredResource.Key("task", "7")))
                .isEqualTo(Resource.of("7", attributes("type", "task")));
        assertThat(AdminResources.token(id, ANA.id()))
                .isEqualTo(Resource.of(id.toString(), attributes("subject", "ana")));
    }

    @Test
    void candidatesNameTheRolesThatCouldAllowAndTheScopesAboveTheResource() {
        tracker.with(role("roamer").allow("task:view").reach(Reach.GLOBAL))
                .with(role("guest"))
                .with(role("clerk").allow("order:view"))
                .with(new Substitution("open", is(OPEN, true), Map.of(new RoleName("guest"), VIEWER), null))
                .with(rule("never", Rule.Effect.DENY, is(MY_TEAM, "red"), "task:view"));
        tracker.directory.putCustomRole(
                "eng", role("auditor").allow("task:view").build());
        Candidates found = candidates(ANA, row("project", "web"));
        assertThat(found.everyone()).isFalse();
        assertThat(found.anywhere()).map(RoleName::value).containsExactly("roamer");
        assertThat(found.placed())
                .map(RoleName::value)
                .containsExactlyInAnyOrder("viewer", "editor", "guest", "auditor");
        assertThat(found.scopes()).containsExactlyInAnyOrder("web", "eng", "acme");
    }

    @Test
    void everyoneIsACandidateWhenARuleOrAClaimMayAllowOrTheResourceIsBroken() {
        tracker.with(rule(
                "team",
                Rule.Effect.ALLOW,
                Condition.all(is(TEAM, MY_TEAM), compare(DUE, Comparison.GT, new Term.Now(Duration.ZERO))),
                "task:view"));
        assertThat(candidates(ANA, row("team", "red", "due", NOW)).everyone()).isFalse();
        assertThat(candidates(ANA, row("team", "red", "due", NOW.plusSeconds(1)))
                        .everyone())
                .isTrue();
        assertThat(candidates(claiming("ana", "viewer@global"), row()).everyone())
                .isTrue();
        assertThat(candidates(ANA, row().withStored(attributes("project", 7))).everyone())
                .isTrue();
    }

    @Test
    void areasAreEqualOnlyIfTheyHoldTheSameScopesSinceEqualOnesAreDropped() {
        Area area = new Area(tracker.directory, "eng", true, Set.of("web"));
        assertThat(area)
                .isNotEqualTo(new Area(tracker.directory, "ops", true, Set.of("web")))
                .isNotEqualTo(new Area(tracker.directory, "eng", false, Set.of("web")))
                .isNotEqualTo(new Area(new InMemoryDirectory(), "eng", true, Set.of("web")))
                .isNotEqualTo(area.unhidden())
                .isEqualTo(new Area(tracker.directory, "eng", true, Set.of("web")));
    }

    private Candidates candidates(Principal like, Resource resource) {
        return tracker.pdp().candidates(like, VIEW, Circumstances.NONE, resource);
    }

    private static void assertFailed(Decision decision) {
        assertThat(decision.permitted()).isFalse();
        assertThat(decision.explanation().reason()).isEqualTo(Reason.FAILURE);
        assertThat(decision.evidence().places()).isEmpty();
    }
}
