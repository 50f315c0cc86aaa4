package dev.ambit.files.policy;

import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Mentions;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Role;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.Rule;
import dev.ambit.domain.policy.Substitution;
import dev.ambit.domain.policy.When;
import dev.ambit.persistence.document.Fields;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.document.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a policy's {@code rules} and {@code substitutions}. */
final class RuleReader {
    private static final List<String> RULE_KEYS = List.of("name", "effect", "permissions", "except", "when", "reason");
    private static final List<String> SUBSTITUTION_KEYS = List.of("name", "when", "roles", "others");

    private final Expansion expansion;
    private final PolicyRoles roles;

    RuleReader(Expansion expansion, PolicyRoles roles) {
        this.expansion = expansion;
        this.roles = roles;
    }

    List<Rule> rules(List<Node> nodes) {
        Map<String, Position> names = new HashMap<>();
        List<Rule> rules = new ArrayList<>();
        for (Node node : nodes) {
            Fields rule = node.fields("a rule", RULE_KEYS);
            String name = uniqueName(rule, "rule", names);
            Set<Permission> permissions =
                    matching(rule.required("permissions").filledList("permissions", "name at least one"));
            rule.given("except").ifPresent(except -> permissions.removeAll(matching(except.list("except"))));
            When when = rule.given("when")
                    .flatMap(text -> WrittenRole.condition(text)
                            .map(source -> expansion.when(source, ConditionUse.RULE, permissions, Site.of(text))))
                    .orElse(When.ALWAYS);
            String reason = rule.prose("reason");
            rule.required("effect")
                    .constant("effect", Rule.Effect.class)
                    .ifPresent(effect -> rules.add(new Rule(name, effect, permissions, when, reason)));
        }
        return rules;
    }

    List<Substitution> substitutions(List<Node> nodes) {
        Map<String, Position> names = new HashMap<>();
        List<Substitution> substitutions = new ArrayList<>();
        for (Node node : nodes) {
            Fields substitution = node.fields("a substitution", SUBSTITUTION_KEYS);
            String name = uniqueName(substitution, "substitution", names);
            int before = node.at().mistakes().count();
            Map<RoleName, Role> replaced = new HashMap<>();
            for (Node.Member member : substitution.members("roles")) {
                Optional<Role> from = roles.named(member.key());
                roles.named(member.value()).ifPresent(to -> from.ifPresent(role -> replaced.put(role.name(), to)));
            }
            Role others = substitution.given("others").flatMap(roles::named).orElse(null);
            if (replaced.isEmpty()
                    && others == null
                    && node instanceof Node.Mapping
                    && node.at().mistakes().count() == before) {
                node.at().report("a substitution needs 'roles', 'others' or both");
            }
            Node text = substitution.required("when");
            WrittenRole.condition(text)
                    .flatMap(source -> expansion
                            .compiler(source, ConditionUse.SUBSTITUTION, Site.of(text))
                            .alone())
                    .filter(when -> isForeseeable(when, text))
                    .ifPresent(when -> substitutions.add(new Substitution(name, when, replaced, others)));
        }
        return substitutions;
    }

    private Set<Permission> matching(List<Node> patterns) {
        Set<Permission> permissions = new LinkedHashSet<>();
        for (Node node : patterns) {
            node.text("a permission")
                    .ifPresent(pattern -> permissions.addAll(expansion.matching(pattern, Site.of(node))));
        }
        return permissions;
    }

    private static String uniqueName(Fields fields, String what, Map<String, Position> taken) {
        Node node = fields.required("name");
        Optional<String> name = node.as("name", text -> Text.id("", text));
        name.map(text -> taken.putIfAbsent(text, node.at()))
                .ifPresent(first -> node.at()
                        .report("there is already a " + what + " named " + Text.quote(name.orElseThrow()) + ", on line "
                                + first.line()));
        return name.orElse("");
    }

    /** Delegation must know each instant at which a grant starts to count as another role. */
    private static boolean isForeseeable(Condition when, Node text) {
        boolean computed = Mentions.computesWithClock(when);
        if (computed) {
            text.at()
                    .report("a substitution can only compare now with a timestamp, and cannot compute with it;"
                            + " keep now alone on one side, as in now < scope.opens + duration(\"24h\")");
        }
        return !computed;
    }
}
