package dev.ambit.files.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Facts;
import dev.ambit.domain.condition.Mentions;
import dev.ambit.domain.condition.Term;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The parts of a condition that cel-java evaluates. */
class CelFormulaTest {
    private static final String POLICY = """
        ambit: 1
        attributes:
          subject: {teams: list<string>, many: list<string>, none: list<string>, limit: int, gone: int, mail: string, big: string}
          context: {ip: string, range: string}
        resources: {doc: {actions: [read], attributes: {amount: int}}}
        rules:
          - name: r
            effect: allow
            permissions: [doc:read]
            when: |
              %s
        """;
    private static final Map<String, Object> VALUES = Map.of(
            "subject.teams",
            List.of("a", "b"),
            "subject.many",
            IntStream.range(0, 5000).mapToObj(i -> "team-number-" + i).toList(),
            "subject.limit",
            10L,
            "subject.mail",
            "Ana@example.org",
            "subject.big",
            "a".repeat(200_000),
            "resource.amount",
            20L);

    /** Leaves the context open unless it is given. */
    private record Known(Map<String, Object> values) implements Facts {
        @Override
        public Term valueOf(Term.Attribute attribute) {
            Object value = values.get(attribute.toString());
            return value == null && attribute.source() == Term.Source.CONTEXT ? attribute : attribute.valued(value);
        }

        @Override
        public Instant now() {
            return Instant.parse("2026-06-01T12:00:00Z");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
        resource.amount <= subject.gone * 2; UNKNOWN
        !(subject.gone + 1 > 0); UNKNOWN
        subject.limit / 0 == 1; UNKNOWN
        subject.limit % 0 != 1; UNKNOWN
        subject.limit * 9223372036854775807 > 1; UNKNOWN
        double(subject.limit) / 0.0 > 1.0; UNKNOWN
        subject.teams[2] != 'a'; UNKNOWN
        !dyn(subject.limit); UNKNOWN
        [].all(t, t in subject.none); UNKNOWN
        subject.none.all(t, t.startsWith('a')); UNKNOWN
        subject.teams.exists(t, t == 'a' || subject.gone > 1); UNKNOWN
        (has(subject.gone) ? 1 : subject.gone) != 0; UNKNOWN
        [subject.gone].all(n, has(subject.gone) || n != 1); UNKNOWN
        subject.gone * 2 > 1 && false; FALSE
        has(subject.gone) && subject.gone * 2 > 1; FALSE
        resource.amount < subject.limit * 2; FALSE
        subject.teams.exists(t, t != 'a' && t != 'b'); FALSE
        subject.teams.all(t, t == 'a'); FALSE
        subject.teams.all(t, !(t in ['b'])) || subject.teams.all(t, 'a' != t); FALSE
        subject.limit / 0 == 1 || true; TRUE
        subject.teams.exists(t, !(t in ['b'])) && subject.teams.exists(t, t == 'b') && subject.teams.exists(t, t != 'a'); TRUE
        resource.amount <= subject.limit * 2 && resource.amount > (has(subject.gone) ? subject.gone : 19); TRUE
        now.getHours('Europe/Zurich') == 14 && now.getDayOfWeek() == 1 && now - timestamp(0) > duration('1h'); TRUE
        subject.mail.matches('@example[.]org$') && subject.mail.lowerAscii().split('@')[0] == 'ana'; TRUE
        strings.quote(subject.teams.join('-')) == '"a-b"' && '%d'.format([subject.limit]) == '10'; TRUE
        subject.teams.filter(t, t > 'a') == ['b'] && subject.teams.exists_one(scope, scope == 'a'); TRUE
        {'a': 1}[subject.teams[0]] == 1.0 && has({'a': 1}.a) && type(subject.limit) == int && uint(subject.limit) > 1u; TRUE
        size(subject.many.filter(t, t.matches('^team-.*$')).map(t, t + 'x')) == 5000; TRUE
        subject.many.all(t, t in subject.many) && subject.big.replace('a', 'bb').size() == 400000; TRUE
        """)
    void aPartHasCelsValueAndIsUnknownIfItReadsWhatIsAbsentOrFails(String when, Condition.Constant expected) {
        assertThat(compile(when).bind(new Known(VALUES))).isEqualTo(expected);
    }

    /** Each would be true if it ran to its end. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "subject.big.replace('a', subject.big) != ''",
                "subject.many.join(subject.big) != ''",
                "'%.999999999f'.format([double(subject.limit)]) != ''",
                "!subject.mail.matches('((a{1000}){1000}){1000}' + subject.mail)",
                "!subject.big.matches('(a|aa){1,100}b')",
                "subject.big.indexOf(subject.big.substring(100000) + 'b') < 0",
                "subject.many.all(a, subject.many.all(b, a + b != ''))",
                "subject.many.all(t, !t.matches('^[a-z]{1,64}@[a-z.]{1,255}$'))",
                "[subject.big].map(a, a+a+a+a).map(a, a+a+a+a).map(a, a+a+a+a)[0] != ''",
                "[subject.many].map(a, [a,a,a,a]).map(a, [a,a,a,a]).map(a, [a,a,a,a]).all(a, a == a)",
                "subject.teams.exists(t, subject.big.replace('a', subject.big) == '' || true)"
            })
    void aPartThatCostsTooMuchIsUnknown(String when) {
        assertThat(compile(when).bind(new Known(VALUES))).isEqualTo(Condition.Constant.UNKNOWN);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        localhost, 127.0.0.0/8, UNKNOWN
        010.0.0.1, 10.0.0.0/8, UNKNOWN
        10.1, 10.0.0.0/8, UNKNOWN
        １0.0.0.1, 10.0.0.0/8, UNKNOWN
        10.0.0.1:80, 10.0.0.0/8, UNKNOWN
        fe80::1%1, fe80::/10, UNKNOWN
        '', 0.0.0.0/0, UNKNOWN
        10.0.0.1, 10.0.0.1, UNKNOWN
        10.0.0.1, 10.0.0.0/33, UNKNOWN
        10.0.0.1, ::ffff:10.0.0.0/8, UNKNOWN
        11.0.0.0, 10.0.0.0/8, FALSE
        192.168.1.128, 192.168.1.0/25, FALSE
        10.0.0.2, 10.0.0.1/32, FALSE
        10.0.0.1, ::/0, FALSE
        ::a00:1, 10.0.0.0/8, FALSE
        2001:db9::, 2001:db8::/32, FALSE
        10.255.255.255, 10.0.0.0/8, TRUE
        192.168.1.127, 192.168.1.5/25, TRUE
        255.0.0.1, 0.0.0.0/0, TRUE
        ::ffff:10.0.0.1, 10.0.0.0/8, TRUE
        10.0.0.1, ::ffff:10.0.0.0/104, TRUE
        2001:DB8:ffff::1, 2001:db8::/32, TRUE
        ::1, ::1/128, TRUE
        """)
    void anAddressIsInARangeOnlyIfBothAreWellWritten(String ip, String range, Condition.Constant expected) {
        assertThat(compile("context.ip.inIPAddrRange(context.range)")
                        .bind(new Known(Map.of("context.ip", ip, "context.range", range))))
                .isEqualTo(expected);
    }

    @Test
    void aPartStaysOpenWithTheValuesThatWerePutIn() {
        Condition part = compile("size(context.ip) + subject.limit > now.getHours()");
        Condition ten = part.bind(new Known(VALUES));
        List<String> read = new ArrayList<>();
        Mentions.forEach(ten, attribute -> read.add(attribute.toString()));

        assertThat(read).containsExactly("context.ip");
        assertThat(Mentions.readsClock(part)).isTrue();
        assertThat(ten)
                .isEqualTo(part.bind(new Known(VALUES)))
                .isNotEqualTo(part.bind(new Known(Map.of("subject.limit", 11L))));
        assertThat(ten.bind(new Known(Map.of("context.ip", "::")))).isEqualTo(Condition.Constant.FALSE);
        assertThat(ten.bind(new Known(Map.of("context.ip", "::1")))).isEqualTo(Condition.Constant.TRUE);
    }

    @Test
    void partsAreEqualOnlyIfTheySayTheSame() {
        assertThat(compile("{'a': 1}[context.ip] > 0"))
                .isEqualTo(compile("true && ({\"a\":1}[ context.ip ] > 0)"))
                .isNotEqualTo(compile("{'a': 2}[context.ip] > 0"));
        assertThat(compile("['a', 'b'][0] < context.ip").toString())
                .isNotEqualTo(compile("['a\", \"b'][0] < context.ip").toString());
    }

    private static Condition compile(String when) {
        return new YamlPolicyCompiler()
                .compile("p.yaml", POLICY.replace("%s", when))
                .rules()
                .get(0)
                .when()
                .on("doc");
    }
}
