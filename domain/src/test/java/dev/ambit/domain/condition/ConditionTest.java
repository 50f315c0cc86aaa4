package dev.ambit.domain.condition;

import static dev.ambit.domain.condition.Condition.Constant.FALSE;
import static dev.ambit.domain.condition.Condition.Constant.TRUE;
import static dev.ambit.domain.condition.Condition.Constant.UNKNOWN;
import static dev.ambit.domain.fixture.Samples.attributes;
import static dev.ambit.domain.fixture.Samples.compare;
import static dev.ambit.domain.fixture.Samples.is;
import static dev.ambit.domain.fixture.Tracker.AUTHOR;
import static dev.ambit.domain.fixture.Tracker.DONE;
import static dev.ambit.domain.fixture.Tracker.FOLDERS;
import static dev.ambit.domain.fixture.Tracker.IP;
import static dev.ambit.domain.fixture.Tracker.NOW;
import static dev.ambit.domain.fixture.Tracker.SIZE;
import static dev.ambit.domain.fixture.Tracker.TEAM;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionTest {
    private static final Condition A = is(DONE, true);
    private static final Condition B = is(SIZE, 1L);
    private static final Condition C = is(TEAM, "red");

    @ParameterizedTest
    @CsvSource({
        "TRUE, TRUE, TRUE, TRUE", "TRUE, FALSE, FALSE, TRUE", "TRUE, UNKNOWN, UNKNOWN, TRUE",
        "FALSE, FALSE, FALSE, FALSE", "FALSE, UNKNOWN, FALSE, UNKNOWN", "UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN"
    })
    void junctionsFollowTheTruthTablesOfSql(
            Condition.Constant a, Condition.Constant b, Condition.Constant and, Condition.Constant or) {
        assertThat(List.of(Condition.all(a, b), Condition.all(b, a))).containsOnly(and);
        assertThat(List.of(Condition.any(a, b), Condition.any(b, a))).containsOnly(or);
    }

    @Test
    void negationKeepsUnknownAndCancelsItself() {
        assertThat(Stream.of(TRUE, FALSE, UNKNOWN).map(Condition::not)).containsExactly(FALSE, TRUE, UNKNOWN);
        assertThat(Condition.not(Condition.not(A))).isEqualTo(A);
    }

    @Test
    void foldingFlattensOnlyTheSameJunctionAndKeepsWhatIsOpen() {
        assertThat(Condition.all(Condition.all(A, B), TRUE, C)).isEqualTo(new Condition.All(List.of(A, B, C)));
        assertThat(Condition.any(A, Condition.any(B, C))).isEqualTo(new Condition.Any(List.of(A, B, C)));
        assertThat(Condition.all(A, Condition.any(B, C)))
                .isEqualTo(new Condition.All(List.of(A, new Condition.Any(List.of(B, C)))));
        assertThat(Condition.any(A, B).bind(knowing("done", null))).isEqualTo(new Condition.Any(List.of(UNKNOWN, B)));
    }

    @Test
    void everyOperatorIsUnknownOnAnUnknownOperandButHasIsFalse() {
        Facts facts = knowing("team", null, "folders", null, "author", "ana");
        assertThat(List.of(
                        is(TEAM, AUTHOR), compare(AUTHOR, Comparison.NE, TEAM),
                        Condition.in(TEAM, new Term.Literal(List.of())), Condition.in(AUTHOR, FOLDERS),
                        Condition.match(TextTest.CONTAINS, TEAM, new Term.Literal("")),
                                Condition.match(TextTest.ENDS_WITH, AUTHOR, TEAM)))
                .allMatch(condition -> condition.bind(facts) == UNKNOWN);
        assertThat(new Condition.Has(TEAM).bind(facts)).isEqualTo(FALSE);
        assertThat(new Condition.Has(AUTHOR).bind(facts)).isEqualTo(TRUE);
        assertThat(new Condition.Has(SIZE).bind(facts)).isEqualTo(new Condition.Has(SIZE));
    }

    @ParameterizedTest
    @CsvSource({
        "EQ, false, true, false",
        "NE, true, false, true",
        "LT, true, false, false",
        "LE, true, true, false",
        "GT, false, false, true",
        "GE, false, true, true"
    })
    void comparisonsOrderNumbersAndTimestamps(Comparison operator, boolean less, boolean equal, boolean greater) {
        for (List<?> pair : List.<List<?>>of(
                List.of(Long.MAX_VALUE - 1, Long.MAX_VALUE), List.of(1L, 1.5), List.of(NOW, NOW.plusNanos(1000)))) {
            assertThat(operator.holds(pair.get(0), pair.get(1))).isEqualTo(less);
            assertThat(operator.holds(pair.get(1), pair.get(1))).isEqualTo(equal);
            assertThat(operator.holds(pair.get(1), pair.get(0))).isEqualTo(greater);
        }
        assertThat(operator.holds(-0.0, 0L)).isEqualTo(equal);
        assertThat(operator.holds(0L, -0.0)).isEqualTo(equal);
    }

    @ParameterizedTest
    @CsvSource({
        "a%, true, false, true",
        "_c, false, true, true",
        "%_, false, false, true",
        "A, false, false, false",
        "a%c, false, false, false",
        "'', true, true, true"
    })
    void textTestsTakeEveryCharacterLiterally(String part, boolean starts, boolean ends, boolean contains) {
        assertThat(Stream.of(TextTest.values())
                        .map(test -> Condition.match(test, TEAM, new Term.Literal(part))
                                        .bind(knowing("team", "a%_c"))
                                == TRUE))
                .containsExactly(starts, ends, contains);
    }

    @Test
    void membershipComparesNumbersByValue() {
        Condition in = Condition.in(SIZE, new Term.Literal(List.of(1.0, 2.5)));
        assertThat(in.bind(knowing("size", 2))).isEqualTo(FALSE);
        assertThat(in.bind(knowing("size", 1))).isEqualTo(TRUE);
    }

    @Test
    void certaintyDropsUnknownsAndPushesNegationToTheLeaves() {
        Condition inNothing = Condition.in(TEAM, new Term.Literal(List.of()));
        assertThat(Certainty.of(Condition.all(A, UNKNOWN))).isEqualTo(FALSE);
        assertThat(Certainty.of(Condition.not(Condition.any(A, UNKNOWN)))).isEqualTo(FALSE);
        assertThat(Certainty.of(Condition.any(A, UNKNOWN, A))).isEqualTo(A);
        assertThat(Certainty.of(Condition.not(Condition.all(A, UNKNOWN, B))))
                .isEqualTo(Condition.any(Condition.not(A), Condition.not(B)));
        assertThat(Certainty.of(Condition.not(Condition.any(A, B))))
                .isEqualTo(Condition.all(Condition.not(A), Condition.not(B)));
        assertThat(Certainty.of(inNothing)).isEqualTo(FALSE);
        assertThat(Certainty.of(Condition.not(inNothing))).isEqualTo(new Condition.Has(TEAM));
    }

    @Test
    void onlyEqualitiesOfOneAttributeUnderTheSameTermsBecomeAList() {
        Condition notGreen = compare(TEAM, Comparison.NE, "green");
        Condition merged = Certainty.of(Condition.any(
                notGreen,
                Condition.all(A, C),
                Condition.all(A, is(TEAM, "blue")),
                Condition.all(B, C),
                is(AUTHOR, "ana")));
        assertThat(merged)
                .isEqualTo(Condition.any(
                        notGreen,
                        Condition.all(A, Condition.in(TEAM, new Term.Literal(List.of("red", "blue")))),
                        Condition.all(B, C),
                        is(AUTHOR, "ana")));
    }

    @Test
    void mentionsFindsTheAttributesOfEveryKindOfNode() {
        Condition condition = Condition.all(
                Condition.not(A),
                Condition.any(new Condition.Has(SIZE), Condition.in(AUTHOR, FOLDERS)),
                Condition.match(TextTest.CONTAINS, TEAM, IP));
        List<Term.Attribute> read = new ArrayList<>();
        Mentions.forEach(condition, read::add);
        assertThat(read).containsExactly(DONE, SIZE, AUTHOR, FOLDERS, TEAM, IP);
        assertThat(Mentions.readsClock(condition)).isFalse();
    }

    /** Leaves open what is not named. */
    private static Facts knowing(Object... pairs) {
        Attributes known = attributes(pairs);
        return new Facts() {
            @Override
            public Term valueOf(Term.Attribute attribute) {
                return known.gives(attribute.name()) ? attribute.valued(known.get(attribute.name())) : attribute;
            }

            @Override
            public Instant now() {
                return NOW;
            }
        };
    }
}
