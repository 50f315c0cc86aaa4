package dev.ambit.domain.decision.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.decision.Candidates;
import dev.ambit.domain.decision.Explanation;
import dev.ambit.domain.decision.PermissionMap;
import dev.ambit.domain.decision.Plan;
import dev.ambit.domain.decision.Reason;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.Rule;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/** On random worlds, checks, filters, gates, explanations, permission maps and candidates never contradict the oracle. */
@PropertyDefaults(tries = 400)
class AnswerAgreementTest {
    @Provide
    Arbitrary<Long> seeds() {
        return Worlds.seeds();
    }

    @Property(tries = 500, seed = "20260601")
    void checkPermitsExactlyWhatTheOraclePermits(@ForAll("seeds") long seed) {
        forEachQuestion(seed, (loaded, oracle) -> {
            Plan plan = loaded.plan(oracle.question());
            RowFilter.Kind kind = loaded.filter(oracle.question()).kind();
            for (Map<String, Object> row : oracle.world().rows()) {
                boolean permitted = oracle.permits(row);
                assertThat(plan.check(LoadedWorld.resource(row)).permitted())
                        .as("%s on %s", oracle.question(), row)
                        .isEqualTo(permitted);
                if (kind != RowFilter.Kind.CONDITIONAL && oracle.selects(row)) {
                    assertThat(kind)
                            .as("%s on %s", oracle.question(), row)
                            .isEqualTo(permitted ? RowFilter.Kind.ALWAYS : RowFilter.Kind.NEVER);
                }
                Statistics.collect(permitted ? "permitted" : "denied");
            }
        });
        atLeast(20, "permitted", "denied");
    }

    @Property(tries = 300, seed = "6")
    void grantsToHoldersOftenDecideAlsoThroughSeveralGroups(@ForAll("seeds") long seed) {
        forEachQuestion(seed, (loaded, oracle) -> {
            Plan plan = loaded.plan(oracle.question());
            for (Map<String, Object> row : oracle.world().rows()) {
                int steps = plan.check(LoadedWorld.resource(row)).explanation().grants().stream()
                        .mapToInt(grant -> grant.held().via() == null
                                ? 0
                                : grant.held().via().size())
                        .max()
                        .orElse(0);
                assertThat(steps == 0 || oracle.permits(row)).isTrue();
                Statistics.collect(steps == 0 ? "other" : steps == 1 ? "one step" : "several steps");
            }
        });
        atLeast(1, "one step", "several steps");
    }

    @Property(seed = "1")
    void gateNeverRefusesAPermittedRowAndStrictGateNeverOpensADeniedOne(@ForAll("seeds") long seed) {
        Random random = new Random(seed);
        forEachQuestion(seed, (loaded, oracle) -> {
            Plan plan = loaded.plan(oracle.question());
            for (Map<String, Object> row : oracle.world().rows()) {
                Attributes told = Attributes.NONE;
                for (String name : World.ATTRIBUTES.get("resource").keySet()) {
                    told = random.nextBoolean() ? told.with(name, row.get(name)) : told;
                }
                Resource partial = Resource.of(null, told);
                boolean permitted = oracle.permits(row);
                assertThat((permitted ? plan.gate(partial) : plan.strictGate(partial)).permitted())
                        .as("%s", partial)
                        .isEqualTo(permitted);
                Statistics.collect(
                        plan.gate(partial).isCertain()
                                ? "certain"
                                : plan.gate(partial).permitted() ? "open" : "refused");
            }
        });
        atLeast(10, "certain", "open", "refused");
    }

    @Property(seed = "2")
    void everyPermitNamesAGroundAndNoCheckFails(@ForAll("seeds") long seed) {
        forEachQuestion(seed, (loaded, oracle) -> {
            Plan plan = loaded.plan(oracle.question());
            for (Map<String, Object> row : oracle.world().rows()) {
                Explanation why = plan.check(LoadedWorld.resource(row)).explanation();
                boolean grounded = !why.grants().isEmpty()
                        || why.rules().stream().anyMatch(rule -> rule.effect() == Rule.Effect.ALLOW);
                assertThat(grounded).as("%s", why).isEqualTo(oracle.permits(row));
                assertThat(why.reason()).isNotEqualTo(Reason.FAILURE);
                Statistics.collect(why.reason().code());
            }
        });
        atLeast(
                1,
                "granted",
                "allowed_by_rule",
                "not_granted",
                "denied_by_rule",
                "deny_rule_unknown",
                "outside_limits");
    }

    @Property(seed = "3")
    void permissionMapPromisesNothingDeniedAndOmitsNoPermittedAction(@ForAll("seeds") long seed) {
        forEachQuestion(seed, (loaded, oracle) -> {
            PermissionMap map = loaded.pdp().permissionMap(loaded.principal(oracle.question()));
            String action = oracle.question().action();
            boolean listed = Stream.of(map.permissions(), map.conditional())
                    .flatMap(part -> part.values().stream())
                    .anyMatch(actions -> actions.contains(action));
            for (Map<String, Object> row : oracle.world().rows()) {
                boolean promised = map.permissions().entrySet().stream()
                        .anyMatch(entry ->
                                entry.getValue().contains(action) && isUnder(entry.getKey(), map, oracle, row));
                assertThat(oracle.permits(row) ? listed : !promised)
                        .as("%s for %s on %s", map, action, row)
                        .isTrue();
                Statistics.collect(promised ? "promised" : "not promised");
            }
        });
        atLeast(10, "promised", "not promised");
    }

    @Property(seed = "4")
    void candidatesMissNoPermittedSubject(@ForAll("seeds") long seed) {
        forEachQuestion(seed, (loaded, oracle) -> {
            World.Question question = oracle.question();
            for (Map<String, Object> row : oracle.world().rows().subList(0, 10)) {
                Candidates found = loaded.pdp()
                        .candidates(
                                loaded.principal(question),
                                new Permission(World.TYPE, question.action()),
                                LoadedWorld.circumstances(question),
                                LoadedWorld.resource(row));
                oracle.world().people().forEach((id, person) -> {
                    boolean candidate =
                            found.everyone() || person.grants().stream().anyMatch(grant -> isFound(grant, found));
                    boolean permitted = new Oracle(oracle.world(), question.about(id)).permits(row);
                    assertThat(candidate || !permitted)
                            .as("%s among %s", id, found)
                            .isTrue();
                    Statistics.collect(
                            !candidate ? "ruled out" : permitted && !found.everyone() ? "found by a grant" : "other");
                });
            }
        });
        atLeast(10, "ruled out", "found by a grant");
    }

    private static boolean isFound(World.GrantEntry grant, Candidates found) {
        RoleName role = new RoleName(grant.role());
        return found.anywhere().contains(role)
                || (found.placed().contains(role)
                        && (grant.scope() == null || found.scopes().contains(grant.scope())));
    }

    /** Reads a key as a front end does. */
    private static boolean isUnder(String key, PermissionMap map, Oracle oracle, Map<String, Object> row) {
        List<String> parts = List.of(key.split("/", -1));
        boolean below = map.subtree()
                .getOrDefault(key, List.of())
                .contains(oracle.question().action());
        return (parts.size() < 3 || oracle.question().subject().equals(row.get("author")))
                && (parts.size() < 2
                        || parts.get(1).equals("*")
                        || oracle.places(row).stream()
                                .anyMatch(place -> below
                                        ? oracle.upwards(place).contains(parts.get(1))
                                        : place.equals(parts.get(1))));
    }

    private static void forEachQuestion(long seed, BiConsumer<LoadedWorld, Oracle> test) {
        World world = Worlds.of(seed);
        LoadedWorld loaded = new LoadedWorld(world);
        world.questions().forEach(question -> test.accept(loaded, new Oracle(world, question)));
    }

    private static void atLeast(double percent, String... outcomes) {
        Statistics.coverage(seen ->
                Stream.of(outcomes).forEach(outcome -> seen.check(outcome).percentage(share -> share >= percent)));
    }
}
