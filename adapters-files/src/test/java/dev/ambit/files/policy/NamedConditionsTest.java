package dev.ambit.files.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.application.input.BadFile;
import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Comparison;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.PolicyDiff;
import dev.ambit.domain.decision.delegation.RoleCeiling;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleDefinition;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.When;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class NamedConditionsTest {
    private static final String POLICY = """
        ambit: 1
        attributes: {scope: {open: bool, ends: timestamp}, grant: {limit: int}}
        resources: {doc: {actions: [view], attributes: {amount: int, closed: bool}}}
        conditions:
          live: "!resource.closed"
          small: conditions.live && resource.amount <= grant.limit * 2 // for now
          shut: "!scope.open"
        """;
    private static final YamlPolicyCompiler COMPILER = new YamlPolicyCompiler();

    static Stream<Arguments> mistakes() {
        return Stream.of(
                Arguments.of("  a: conditions.a", "8:17: condition cycle: a -> a"),
                Arguments.of("  a: conditions.b\n  b: true && conditions.a", "9:25: condition cycle: a -> b -> a"),
                Arguments.of("  a: conditions.lve", "8:17: unknown condition 'lve'; did you mean 'live'?"),
                Arguments.of("  a:", "the condition 'a' is empty"),
                Arguments.of("  a b: true", "8:3: condition: 'a b' is not a name"),
                Arguments.of("  a: scope.ends", "8:6: type error: a condition must be a bool"),
                Arguments.of(
                        "  a: scope.opn\n" + role("conditions.a || conditions.a"),
                        "8:12: unknown attribute 'scope.opn'"),
                Arguments.of(
                        role("conditions.small && resource.amont > 1"), "8:80: unknown attribute 'resource.amont'"),
                Arguments.of(role("has(conditions.live)"), "has() takes an attribute"),
                Arguments.of(role("conditions"), "'conditions' is not a value"),
                Arguments.of(rule("grant.limit > 1"), "a rule cannot read grant.*"),
                Arguments.of(
                        rule("conditions.small"),
                        "8:65: a rule cannot read grant.*: a rule has no grant; put the condition into a role (in conditions.small)"),
                Arguments.of(rule("scope.id == \"a\""), "a rule cannot read scope.*"),
                Arguments.of(
                        substitution("conditions.live"),
                        "reads only scope.* and now, not resource.* (in conditions.live)"),
                Arguments.of(substitution("grant.limit > 1"), "not grant.*"),
                Arguments.of(substitution("subject.type == \"user\""), "not subject.*"),
                Arguments.of(substitution("now.getHours() < 18"), "keep now alone on one side"),
                Arguments.of(substitution("now - scope.ends < duration(\"1h\")"), "keep now alone on one side"),
                Arguments.of(
                        "  a: now.getHours() < 18\n" + substitution("scope.open && !conditions.a"), "keep now alone"));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeIsReportedOnceAtItsPlace(String more, String message) {
        assertThatThrownBy(() -> compile(more))
                .isInstanceOf(BadFile.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void conditionsThatDoubleOrChainWithoutEndAreRefused() {
        assertThatThrownBy(() -> compile(chain(60, "conditions.c%1$d && conditions.c%1$d")))
                .hasMessageContaining("limit of")
                .hasMessageContaining("with its named conditions put in");
        assertThatThrownBy(() -> compile(chain(5000, "conditions.c%d"))).hasMessageContaining("limit of 100 levels");
    }

    @Test
    void aNameStandsForItsWordsInRolesRulesSubstitutionsAndCustomRoles() {
        String words = "!resource.closed && resource.amount <= grant.limit*2";
        Policy policy = compile(role("conditions . `small`")
                + rule("conditions.live")
                + substitution("conditions.shut || now < scope.ends + duration(\"1h\")")
                        .replace("roles: {r: {}}\n", ""));
        Policy inline = compile(role(words)
                + rule("!resource.closed")
                + substitution("!scope.open || now < scope.ends + duration(\"1h\")")
                        .replace("roles: {r: {}}\n", ""));

        assertThat(new PolicyDiff(inline, policy).isEmpty()).isTrue();
        assertThat(when(policy.role(new RoleName("r"))).source()).isEqualTo("conditions . `small`");
        assertThat(when(custom("conditions.small", null, policy)).byType())
                .isEqualTo(when(inline.role(new RoleName("r"))).byType());
        assertThatThrownBy(() -> custom("conditions.smal", null, policy))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("did you mean 'small'?");
    }

    @Test
    void aChangedDefinitionShowsInTheDiffAndSoDoesAChangedFormula() {
        String text = POLICY + role("conditions.small");
        Policy before = COMPILER.compile("p.yaml", text);

        PolicyDiff unused =
                new PolicyDiff(before, COMPILER.compile("p.yaml", text.replace("!scope.open", "scope.open")));
        assertThat(unused.settings()).extracting(setting -> setting.name()).containsExactly("condition shut");
        PolicyDiff wider = new PolicyDiff(before, COMPILER.compile("p.yaml", text.replace("* 2", "* 3")));
        assertThat(wider.roles().get(0).gains().get(0).when()).contains("grant.limit * 3");
        assertThat(new PolicyDiff(before, COMPILER.compile("p.yaml", text.replace("shut:", "other:"))).isReworded())
                .isTrue();
    }

    @Test
    void aDeclaredAttributeKeepsItsMeaningAndNoCeilingTakesItForTheBuiltInValue() {
        Policy declaring = COMPILER.compile("p.yaml", POLICY.replace("open: bool", "open: bool, type: string"));
        Role was = custom("scope.type == 'lab'", null, declaring);
        assertThat(when(was).on("doc"))
                .isEqualTo(Condition.compare(
                        Comparison.EQ,
                        new Term.Attribute(Term.Source.SCOPE, "type", AttributeType.STRING),
                        new Term.Literal("lab")));
        assertThat(custom("scope.type == 'lab'", RoleCeiling.of(was), compile(""))
                        .allowances())
                .isEmpty();

        Role builtIn = custom("scope.type == 'lab'", null, compile(""));
        assertThat(when(custom("scope.type == 'lab'", RoleCeiling.of(builtIn), compile(""))))
                .isEqualTo(when(builtIn));
    }

    private static String chain(int length, String link) {
        return IntStream.range(0, length)
                        .mapToObj(i -> "  c" + i + ": " + link.formatted(i + 1) + "\n")
                        .collect(Collectors.joining())
                + "  c" + length + ": scope.open\n";
    }

    private static String role(String when) {
        return "roles: {r: {allow: [{permissions: [doc:*], when: '" + when + "'}]}}\n";
    }

    private static String rule(String when) {
        return "rules: [{name: n, effect: deny, permissions: [doc:view], when: '" + when + "'}]\n";
    }

    private static String substitution(String when) {
        return "roles: {r: {}}\nsubstitutions: [{name: s, others: r, when: '" + when + "'}]\n";
    }

    private static Policy compile(String more) {
        return COMPILER.compile("p.yaml", POLICY + more);
    }

    private static Role custom(String when, RoleDefinition.Ceiling ceiling, Policy policy) {
        RoleDefinition.Entry entry =
                new RoleDefinition.Entry(List.of("doc:view"), List.of(), Reach.SUBTREE, false, when);
        return COMPILER.compile(
                new RoleName("custom"),
                new RoleDefinition("", List.of(), List.of(), true, List.of(entry), true, ceiling),
                policy);
    }

    private static When when(Role role) {
        return role.allowances().get(0).when();
    }
}
