package dev.ambit.files.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Facts;
import dev.ambit.domain.decision.Plan;
import dev.ambit.domain.decision.QuestionFacts;
import dev.ambit.domain.decision.ScopeFacts;
import dev.ambit.domain.decision.oracle.Expression;
import dev.ambit.domain.decision.oracle.LoadedWorld;
import dev.ambit.domain.decision.oracle.World;
import dev.ambit.domain.decision.oracle.Worlds;
import dev.ambit.domain.policy.Allowance;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.When;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Writes the conditions of random worlds as CEL, with some of their parts named, and compiles them. They must agree
 * with the trees that the other agreement tests hold against the oracle and PostgreSQL.
 */
class CompilerAgreementTest {
    private final Map<String, String> named = new LinkedHashMap<>();

    @Test
    void aCompiledConditionHasTheValueOfTheWorldsOwnTree() {
        Map<Condition, Integer> seen = new HashMap<>();
        for (long seed = 0; seed < 150; seed++) {
            World world = Worlds.of(seed);
            LoadedWorld loaded = new LoadedWorld(world);
            List<Expression> whens = world.roles().values().stream()
                    .flatMap(role -> role.allow().stream())
                    .map(World.Allow::when)
                    .filter(Objects::nonNull)
                    .toList();
            String text = policy(whens);
            List<Allowance> compiled = allowances(text);
            assertThat(allowances(text)).as("compiled twice: %s", text).isEqualTo(compiled);
            for (World.Question question : world.questions()) {
                Plan plan = loaded.plan(question);
                for (int row = 0; row < Math.min(10, plan.allows().size()); row++) {
                    QuestionFacts open = plan.facts().in(plan.allows().get(row));
                    Facts facts = open.on(LoadedWorld.resource(world.rows().get(row)));
                    for (int i = 0; i < whens.size(); i++) {
                        Condition expected = LoadedWorld.condition(whens.get(i)).bind(facts);
                        When when = compiled.get(i).when();
                        Condition tree = when.on(World.TYPE);
                        Condition inSteps = tree.bind(new ScopeFacts(loaded.directory(), open.scope(), World.NOW))
                                .bind(open)
                                .bind(facts);
                        assertThat(List.of(tree.bind(facts), inSteps))
                                .as("%s in world %s", when.expanded(), seed)
                                .containsOnly(expected);
                        seen.merge(expected, 1, Integer::sum);
                    }
                }
            }
        }
        assertThat(seen)
                .hasSize(3)
                .allSatisfy((value, count) -> assertThat(count).isGreaterThan(2000));
    }

    private static List<Allowance> allowances(String policy) {
        return new YamlPolicyCompiler()
                .compile("p.yaml", policy)
                .role(new RoleName("r"))
                .allowances();
    }

    private String policy(List<Expression> whens) {
        named.clear();
        String allow = whens.stream()
                .map(when -> "{permissions: ['doc:view'], when: " + yaml(cel(when)) + "}")
                .collect(Collectors.joining(", "));
        String attributes = World.ATTRIBUTES.keySet().stream()
                .filter(owner -> !owner.equals("resource"))
                .map(owner -> owner + ": " + declared(owner))
                .collect(Collectors.joining(", "));
        return """
            ambit: 1
            attributes: {%s}
            conditions: {%s}
            resources: {doc: {actions: [view], attributes: %s}}
            roles: {r: {allow: [%s]}}
            """.formatted(
                        attributes,
                        named.entrySet().stream()
                                .map(entry -> entry.getKey() + ": " + yaml(entry.getValue()))
                                .collect(Collectors.joining(", ")),
                        declared("resource"),
                        allow);
    }

    private static String declared(String owner) {
        return World.ATTRIBUTES.get(owner).entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue().spelling())
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String yaml(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    private String cel(Expression expression) {
        if (expression instanceof Expression.Read read) {
            return read.variable() + "." + read.attribute();
        }
        if (expression instanceof Expression.FromNow from) {
            // The longest of the worlds' offsets are past the limit of a duration, and lie on the same side of all
            // their instants.
            return "(now + duration('" + Math.max(-30_000_000_000L, Math.min(30_000_000_000L, from.seconds())) + "s'))";
        }
        if (!(expression instanceof Expression.Call call)) {
            return literal(((Expression.Value) expression).value());
        }
        Object[] parts = call.arguments().stream().map(this::cel).toArray();
        String text = String.format(
                switch (call.name()) {
                    case "!" -> "!(%s)";
                    case "?" -> "%s ? %s : %s";
                    case "has", "size" -> call.name() + "(%s)";
                    case "exists", "all" -> "%s." + call.name() + "(t, t in %s)";
                    case "lowerAscii" -> "%s.lowerAscii()";
                    case "startsWith", "endsWith", "contains", "matches", "getHours" -> "%s." + call.name() + "(%s)";
                    case "orElse" -> "has(%1$s) ? %1$s : %2$s";
                    case "times" -> "%s * %s";
                    case "over" -> "%s / %s";
                    case "plus" -> "%s + %s";
                    default -> "%s " + call.name() + " %s";
                },
                parts);
        if (List.of("!", "?", "||", "exists", "==").contains(call.name())) {
            String name = "c" + named.size();
            named.put(name, text);
            return "conditions." + name;
        }
        return "(" + text + ")";
    }

    private static String literal(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(CompilerAgreementTest::literal).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof String text) {
            return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        }
        return value instanceof Instant ? "timestamp('" + value + "')" : value.toString();
    }
}
