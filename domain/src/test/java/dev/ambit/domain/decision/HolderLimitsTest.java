package dev.ambit.domain.decision;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Holders;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Validity;
import dev.ambit.domain.fixture.InMemoryDirectory;
import dev.ambit.domain.fixture.Samples;
import dev.ambit.domain.fixture.Tracker;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.RoleName;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Two groups, which are together given as many grants as one subject may reach. */
class HolderLimitsTest {
    private static final Instant NOW = Tracker.NOW;
    private static final int HALF = HolderQuestions.MOST_REACHED / 2;

    private final InMemoryDirectory directory = new InMemoryDirectory();
    private final Pdp pdp = new Pdp(new Tracker().policy(), directory, NOW);

    HolderLimitsTest() {
        for (String group : List.of("east", "west", "all")) {
            directory.putScope(group, "group", null);
        }
        for (int i = 0; i < HALF; i++) {
            directory.grant(share(group("east"), "east-" + i));
            directory.grant(share(group("west"), "west-" + i));
        }
    }

    private static Holders group(String id) {
        return Holders.group(new ScopeId(id));
    }

    private static GrantTerms share(Holders holders, String task) {
        return GrantTerms.toHolders(holders, new RoleName("viewer"), null)
                .narrowed(Narrowing.of("task", task, Map.of()));
    }

    private Optional<String> faultOfAdding(GrantTerms terms) {
        Grant grant = directory.grant(terms);
        return terms.holders() == null
                ? pdp.holders().faultOf(() -> Stream.of(directory.account(terms.subject())))
                : pdp.holders().faultOf(List.of(grant), directory.accounts()::stream);
    }

    private Optional<String> faultOfJoining(String subject, String group) {
        return faultOfAdding(Samples.terms(subject, "ambit.member", group));
    }

    @Test
    void aSubjectMayReachTheLimitByWhicheverGroupsAndNoGrantMore() {
        assertThat(faultOfAdding(share(group("all"), "other"))).isEmpty();
        assertThat(faultOfJoining("ana", "east")).isEmpty();
        assertThat(faultOfJoining("ana", "west")).isEmpty();

        assertThat(faultOfJoining("ana", "all"))
                .hasValue("the subject 'ana' would reach more grants to holders than the limit of 100000");
    }

    @Test
    void oneMoreGrantToTheirGroupOrToEveryoneIsTooManyUnlessItHasExpired() {
        faultOfJoining("ana", "east");
        faultOfJoining("ana", "west");

        assertThat(faultOfAdding(share(group("east"), "old").during(Validity.of(null, NOW))))
                .isEmpty();
        assertThat(faultOfAdding(share(Holders.EVERYONE, "public")))
                .get()
                .asString()
                .startsWith("the subject 'ana'");
        assertThat(faultOfAdding(share(group("west"), "more"))).get().asString().startsWith("the subject 'ana'");
    }

    @Test
    void aGroupWithNoMemberIsHeldToItToo() {
        assertThat(faultOfAdding(GrantTerms.toHolders(group("all"), BuiltIns.MEMBER.name(), new ScopeId("east"))))
                .isEmpty();

        assertThat(faultOfAdding(GrantTerms.toHolders(group("all"), BuiltIns.MEMBER.name(), new ScopeId("west"))))
                .get()
                .asString()
                .startsWith("the group all would reach more");
    }

    @Test
    void aCheckPastTheLimitIsStillAnswered() {
        directory.grant(share(group("all"), "other"));
        List.of("east", "west", "all").forEach(group -> directory.grant("ana", "ambit.member", group));
        Plan plan = pdp.plan(Samples.user("ana"), Permission.parse("task:view"));

        assertThat(plan.check(Resource.of("unshared", Attributes.NONE)).permitted())
                .isFalse();
        assertThat(List.of("east-0", "west-" + (HALF - 1), "other"))
                .allMatch(id -> plan.check(Resource.of(id, Attributes.NONE)).permitted());
    }
}
