package dev.ambit.files.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.application.input.BadFile;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Facts;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.policy.Policy;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionLanguageTest {
    private static final String POLICY = """
            ambit: 1
            attributes: {subject: {teams: list<string>, limit: int}, scope: {strict: bool}}
            resources:
              doc:
                actions: [read]
                owner: author
                attributes: {price: double, size: int, open: bool, gone: bool, note: string, due: timestamp, a-b: int}
            rules:
              - name: r
                effect: allow
                permissions: [doc:read]
                when: |
                  %s
            """;
    private static final int INDENT = 6;
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");
    private static final Map<String, Object> VALUES = Map.of(
            "resource.price",
            10.0,
            "resource.size",
            9007199254740993L,
            "resource.open",
            true,
            "resource.author",
            "ana",
            "resource.a-b",
            -3L,
            "resource.due",
            NOW.minusSeconds(5400),
            "subject.id",
            "ana",
            "subject.limit",
            10L,
            "subject.teams",
            List.of("ops"));

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '^', textBlock = """
            resource.price > 10; FALSE
            resource.size == 9007199254740992; FALSE
            resource.size in [9007199254740992, 0.5]; FALSE
            resource.gone; UNKNOWN
            !resource.gone; UNKNOWN
            !(resource.note in []); UNKNOWN
            resource.author in []; FALSE
            resource.gone == (resource.price > 1); UNKNOWN
            (resource.price > 1) != resource.gone; UNKNOWN
            'bob' in [resource.note, resource.author]; UNKNOWN
            resource.gone ? true : true; UNKNOWN
            resource.gone ? false : false; FALSE
            resource.open ? resource.price > 10 : resource.gone; FALSE
            resource.gone && false; FALSE
            has(resource.note); FALSE
            resource.gone || resource.open; TRUE
            resource.price == 10 && 10 <= resource.price && resource.price == subject.limit; TRUE
            resource.price in [1, 10] && subject.limit in [2.5, 10.0] && subject.limit in [10, 0.5]; TRUE
            resource.size == 9007199254740993 && resource.size > -9223372036854775808; TRUE
            resource.`a-b` == -3 && resource.price > -0.5; TRUE
            (resource.price > 99) == (resource.size < 0); TRUE
            (resource.price > 99) != resource.open; TRUE
            subject.id in ['x', resource.author]; TRUE
            'ops' in subject.teams && subject.teams == ['ops'] && subject.teams != []; TRUE
            resource.due == now - duration('1h30m') && resource.due == duration('-1.5h') + now; TRUE
            resource.due == now - (duration('2h') - duration('30m')); TRUE
            timestamp('2026-05-31T23:00:00Z') + duration('1h') == now; TRUE
            resource.author.startsWith(subject.id) && 'banana'.contains(subject.id) && !subject.id.endsWith('n'); TRUE
            """)
    void aConditionHasTheValueThatItsOperatorsGive(String when, Condition.Constant expected) {
        Condition condition = compile(when).rules().get(0).when().on("doc");

        assertThat(condition.bind(new Facts() {
                    @Override
                    public Term valueOf(Term.Attribute attribute) {
                        return attribute.valued(VALUES.get(attribute.toString()));
                    }

                    @Override
                    public Instant now() {
                        return NOW;
                    }
                }))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '^', textBlock = """
            resource.prise > 1 && resource.open; prise; did you mean 'price'?
            resorce.open; resorce; did you mean 'resource'?
            subject.team == 'a'; team; did you mean 'teams'?
            context.ip == 'a'; ip; declare it under attributes.context
            scope.strict; scope; a rule cannot read scope.*
            resource.note == draft; draft; text needs quotes
            resource.note != null; null; use has()
            resource.note == 1; ==; '==' does not apply to (string, int)
            resource.note < 'b'; <; two numbers or two timestamps
            resource.due > '2026-01-01'; >; (timestamp, string)
            resource.size + 1 > 2; +; keep the attribute alone on one side
            subject.limit * 1.5 > 2; *; convert one side
            resource.size * 2 > 2; *; unsupported CEL: '*' reads resource.* here
            resource.note; resource; must be a bool
            resource.note in ['a', 7]; 7; of type int
            1 in subject.teams; in; (int, list<string>)
            resource.note.startswith('a'); startswith; did you mean 'startsWith'?
            subject.teams.exists(t, resource.note.startsWith(t)); exists; cannot become SQL
            subject.teams.exists(now, true); exists; another name
            subject.teams.all(resource, resource.open); resource.open; hides resource.*
            subject.id.matches('('); matches; not a regular expression
            subject.id.matches('((a{999}){999}){999}'); matches; repeats too much
            subject.id.inIPAddrRange('10.0.0.0/33'); inIP; is not a range
            now.getHours('Europe/Zurch') > 1; getHours; is not a time zone
            (resource.open ? 1 : 2) < subject.limit; ?; choose between whole conditions
            resource.due + duration('1h') > now; +; move now instead
            now - duration('7d') < now; duration; is not a duration
            now - duration('99999999999h') < now; duration; limit of 1000 years
            timestamp('2026-02-30T00:00:00Z') < now; timestamp; not a date and time that exists
            timestamp(resource.note) < now; timestamp; store the result as an attribute
            has(now); now; has() takes an attribute
            resource.size == 1u; ==; convert it with int()
            resource.size = 1; =; not valid CEL
            resource.size == 9223372036854775808; 9223; not valid CEL
            """)
    void aBadConditionIsOneMistakeAtItsToken(String when, String token, String message) {
        assertThatThrownBy(() -> compile(when))
                .isInstanceOf(BadFile.class)
                .hasMessageStartingWith("p.yaml:13:" + (INDENT + when.indexOf(token) + 1) + ": ")
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void aConditionPastALimitIsRefused() {
        Map.of(
                        "(".repeat(5000) + "true" + ")".repeat(5000), "limit of 32 levels",
                        "!(true && ".repeat(20) + "true" + ")".repeat(20), "limit of 32 levels",
                        "now" + "+now".repeat(3000), "limit of 32 levels",
                        "resource" + ".a".repeat(7000), "limit of 32 levels",
                        "true || ".repeat(3000) + "true", "limit of 16384 characters",
                        "true || ".repeat(1500) + "true", "limit of 1000 comparisons",
                        "(".repeat(25) + "resource.open" + " == resource.gone)".repeat(25), "limit of 1000 comparisons")
                .forEach(
                        (when, limit) -> assertThatThrownBy(() -> compile(when)).hasMessageContaining(limit));
    }

    private static Policy compile(String when) {
        return new YamlPolicyCompiler().compile("p.yaml", POLICY.replace("%s", when));
    }
}
