package dev.ambit.domain.decision.diff;

import static dev.ambit.domain.condition.Comparison.EQ;
import static dev.ambit.domain.condition.Comparison.GT;
import static dev.ambit.domain.condition.Comparison.LE;
import static dev.ambit.domain.condition.Comparison.LT;
import static dev.ambit.domain.condition.Comparison.NE;
import static dev.ambit.domain.condition.Condition.all;
import static dev.ambit.domain.condition.Condition.any;
import static dev.ambit.domain.condition.Condition.in;
import static dev.ambit.domain.condition.Condition.match;
import static dev.ambit.domain.condition.Condition.not;
import static dev.ambit.domain.fixture.Samples.compare;
import static dev.ambit.domain.fixture.Samples.is;
import static dev.ambit.domain.fixture.Samples.rule;
import static dev.ambit.domain.fixture.Samples.user;
import static dev.ambit.domain.fixture.Tracker.AUTHOR;
import static dev.ambit.domain.fixture.Tracker.DONE;
import static dev.ambit.domain.fixture.Tracker.DUE;
import static dev.ambit.domain.fixture.Tracker.FOLDERS;
import static dev.ambit.domain.fixture.Tracker.MY_TEAM;
import static dev.ambit.domain.fixture.Tracker.NOW;
import static dev.ambit.domain.fixture.Tracker.SIZE;
import static dev.ambit.domain.fixture.Tracker.TEAM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.Comparison;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Condition.Constant;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.condition.TextTest;
import dev.ambit.domain.fixture.Tracker;
import dev.ambit.domain.policy.Rule;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConjunctionTest {
    private static final List<Long> SIZES = List.of(0L, 10L, 15L, 20L, 30L);

    @Test
    void comparisonImpliesOrExcludesAnotherOnlyIfItDoesOnEveryValue() {
        for (Condition one : comparisons()) {
            for (Condition other : comparisons()) {
                Clause first = clause(one, true);
                Clause second = clause(other, true);
                List<Long> here = sizesOf(one);
                boolean inequality = first.operator() == NE || (second.operator() == NE && first.operator() != EQ);
                if (!inequality || first.implies(second)) {
                    assertThat(first.implies(second))
                            .as("%s implies %s", first.text(), second.text())
                            .isEqualTo(sizesOf(other).containsAll(here));
                }
                assertThat(first.excludes(second))
                        .as("%s excludes %s", first.text(), second.text())
                        .isEqualTo(first.operator() == EQ && Collections.disjoint(here, sizesOf(other)));
            }
        }
    }

    @Test
    void comparisonSaysNothingOfAnotherAttributeOrAnotherTypeOfValue() {
        Clause small = clause(is(SIZE, 1L), true);
        for (Condition other :
                List.of(is(TEAM, "a"), compare(SIZE, LT, 2.5), is(TEAM, MY_TEAM), new Condition.Has(SIZE))) {
            assertThat(small.implies(clause(other, true))).isFalse();
            assertThat(small.excludes(clause(other, true))).isFalse();
            assertThat(clause(other, true).implies(small)).isFalse();
        }
        assertThat(clause(is(TEAM, "a"), true).excludes(clause(is(AUTHOR, "b"), true)))
                .isFalse();
    }

    @Test
    void negatingOrMirroringAComparisonKeepsItsValues() {
        for (Comparison operator : Comparison.values()) {
            Condition test = compare(SIZE, operator, 10L);
            Condition mirrored = compare(new Term.Literal(10L), operator, SIZE);
            assertThat(sizesOf(clause(test, false))).isEqualTo(sizesOf(not(test)));
            assertThat(sizesOf(clause(test, true).opposite())).isEqualTo(sizesOf(not(test)));
            assertThat(sizesOf(clause(mirrored, true))).isEqualTo(sizesOf(mirrored));
        }
        assertThat(clause(is(TEAM, MY_TEAM), true).opposite()).isNull();
    }

    @Test
    void eachTestHasOneSpelling() {
        Term a = new Term.Literal("a\"\\");
        assertThat(Stream.of(
                                is(DONE, true),
                                compare(DONE, NE, true),
                                compare(MY_TEAM, NE, TEAM),
                                compare(TEAM, NE, MY_TEAM),
                                compare(new Term.Now(Duration.ofHours(-2)), LT, DUE),
                                compare(DUE, LE, new Term.Now(Duration.ofMinutes(5))),
                                compare(new Term.Literal(NOW), GT, new Term.Now(Duration.ZERO)),
                                not(new Condition.Has(TEAM)),
                                match(TextTest.STARTS_WITH, TEAM, a),
                                not(match(TextTest.ENDS_WITH, TEAM, MY_TEAM)),
                                in(MY_TEAM, FOLDERS),
                                not(in(TEAM, new Term.Literal(List.of()))),
                                is(FOLDERS, List.of("b", "a")))
                        .map(ConjunctionTest::spelt))
                .containsExactly(
                        "resource.done",
                        "!resource.done",
                        "resource.team != subject.team",
                        "resource.team != subject.team",
                        "resource.due > now - duration(\"2h\")",
                        "resource.due <= now + duration(\"5m\")",
                        "now < timestamp(\"2026-06-01T12:00:00Z\")",
                        "!has(resource.team)",
                        "resource.team.startsWith(\"a\\\"\\\\\")",
                        "!resource.team.endsWith(subject.team)",
                        "subject.team in resource.folders",
                        "!(resource.team in [])",
                        "resource.folders == [\"b\", \"a\"]");
    }

    @Test
    void groupingOrderAndNeedlessPartsLeaveNoTrace() {
        Condition done = is(DONE, true);
        assertThat(spelt(all(any(is(TEAM, "b"), is(TEAM, "a")), done)))
                .isEqualTo(spelt(not(any(not(done), not(in(TEAM, new Term.Literal(List.of("a", "b"))))))))
                .isEqualTo("resource.done && resource.team == \"a\" || resource.done && resource.team == \"b\"");
        assertThat(spelt(all(compare(SIZE, LT, 9L), compare(SIZE, LT, 3L), compare(SIZE, LE, 5L))))
                .isEqualTo("resource.size < 3");
        assertThat(spelt(any(all(done, is(TEAM, "a")), done, all(done, is(SIZE, 1L)))))
                .isEqualTo("resource.done");
        assertThat(spelt(Constant.TRUE)).isEmpty();
        assertThat(spelt(Constant.FALSE)).isEqualTo("false");
    }

    @Test
    void whatIsUnknownOrContradictsItselfCannotBeTrue() {
        assertThat(only(Constant.UNKNOWN).canBeTrue()).isFalse();
        assertThat(only(all(is(SIZE, 1L), compare(SIZE, GT, 1L))).canBeTrue()).isFalse();
        assertThat(only(all(is(SIZE, 1L), is(TEAM, "a"))).canBeTrue()).isTrue();
    }

    @Test
    void pastSixtyFourChoicesAPartIsKeptWholeAndNoChoiceIsLost() {
        assertThat(Conjunction.choicesOf(in(SIZE, sizes(64)))).hasSize(64);
        assertThat(only(in(SIZE, sizes(65))).toString()).startsWith("resource.size in [0, 1, 10, ");
        assertThat(only(any(in(SIZE, sizes(64)), is(DONE, true))).toString())
                .startsWith("(resource.done || resource.size == 0 || ")
                .contains("== 63");

        Condition twoTeams = any(is(TEAM, "a"), is(TEAM, "b"));
        assertThat(Conjunction.choicesOf(all(in(SIZE, sizes(32)), twoTeams))).hasSize(64);
        assertThat(only(all(in(SIZE, sizes(33)), twoTeams, is(DONE, true))).toString())
                .contains("== 32")
                .endsWith("(resource.team == \"a\" || resource.team == \"b\") && resource.done");
    }

    private static Term sizes(int count) {
        return new Term.Literal(LongStream.range(0, count).boxed().toList());
    }

    private static Conjunction only(Condition condition) {
        List<Conjunction> choices = Conjunction.choicesOf(condition);
        assertThat(choices).hasSize(1);
        return choices.get(0);
    }

    private static String spelt(Condition condition) {
        return Conjunction.spelt(Conjunction.choicesOf(condition));
    }

    private static List<Condition> comparisons() {
        return Stream.of(Comparison.values())
                .flatMap(operator -> Stream.of(compare(SIZE, operator, 10L), compare(SIZE, operator, 20L)))
                .toList();
    }

    private static List<Long> sizesOf(Clause clause) {
        assertThat(clause.left()).isEqualTo("resource.size");
        return sizesOf(compare(SIZE, clause.operator(), clause.value()));
    }

    private static List<Long> sizesOf(Condition condition) {
        Tracker tracker = new Tracker().with(rule("r", Rule.Effect.ALLOW, condition, "task:view"));
        return SIZES.stream()
                .filter(size -> tracker.permits(user("ana"), "task:view", "size", size))
                .toList();
    }

    private static Clause clause(Condition leaf, boolean wanted) {
        return only(wanted ? leaf : not(leaf)).clauses().get(0);
    }
}
