package dev.ambit.files.policy;

import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.NamedCondition;
import dev.ambit.domain.policy.Policy;
import dev.ambit.persistence.document.Fields;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.document.Scalar;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads a policy's {@code conditions}, each after those that it names. */
final class NamedConditions implements Wording.Names {
    /** How many may be open at once, which bounds the recursion. */
    private static final int MAX_CHAIN = 100;

    private final Map<String, Node> written = new LinkedHashMap<>();
    private final Map<String, Optional<NamedCondition>> built = new HashMap<>();
    private final Set<String> open = new LinkedHashSet<>();
    private final boolean unreadable;
    private final Expansion expansion;

    NamedConditions(Fields file, Function<Wording.Names, Expansion> expansion) {
        this.unreadable = CatalogReader.isNoMapping(file.optional("conditions"));
        for (Node.Member member : file.members("conditions")) {
            CatalogReader.name(member.key(), "condition");
            written.put(member.name(), member.value());
        }
        this.expansion = expansion.apply(this);
    }

    /** Those of a loaded policy, for its custom roles. */
    static Wording.Names of(Policy policy) {
        return (name, site) -> {
            NamedCondition condition = policy.conditions().get(name);
            if (condition == null) {
                site.report(
                        Site.WHOLE, Wording.unknown(name, policy.conditions().keySet()));
            }
            return Optional.ofNullable(condition).map(NamedCondition::expanded);
        };
    }

    /** The one that puts these conditions in. */
    Expansion expansion() {
        return expansion;
    }

    /** Each is checked, also one that nothing uses, as far as that is possible without a resource type. */
    Map<String, NamedCondition> inDeclaredOrder() {
        Map<String, NamedCondition> all = new LinkedHashMap<>();
        written.forEach((name, node) -> build(name, node).ifPresent(condition -> all.put(name, condition)));
        return all;
    }

    @Override
    public Optional<String> expanded(String name, Site site) {
        Node node = written.get(name);
        if (node == null) {
            if (!unreadable) {
                site.report(Site.WHOLE, Wording.unknown(name, written.keySet()));
            }
        } else if (open.contains(name)) {
            site.report(
                    Site.WHOLE,
                    "condition cycle: "
                            + open.stream()
                                    .dropWhile(step -> !step.equals(name))
                                    .collect(Collectors.joining(" -> ", "", " -> " + name)));
        } else if (open.size() >= MAX_CHAIN) {
            site.report(
                    Site.WHOLE, "named conditions use each other deeper than the limit of " + MAX_CHAIN + " levels");
        } else {
            return build(name, node).map(NamedCondition::expanded);
        }
        return Optional.empty();
    }

    private Optional<NamedCondition> build(String name, Node node) {
        Optional<NamedCondition> condition = built.get(name);
        if (condition == null) {
            open.add(name);
            condition = text(name, node).flatMap(source -> {
                ConditionCompiler compiler = expansion.compiler(source, ConditionUse.ALLOWANCE, Site.of(node));
                int before = node.at().mistakes().count();
                compiler.onEach(List.of());
                return compiler.expanded()
                        .filter(words -> node.at().mistakes().count() == before)
                        .map(words -> new NamedCondition(source, words));
            });
            open.remove(name);
            built.put(name, condition);
        }
        return condition;
    }

    private static Optional<String> text(String name, Node node) {
        if (node.isNull() || (node instanceof Scalar scalar && scalar.text().isBlank())) {
            node.at().report("the condition " + Text.quote(name) + " is empty");
            return Optional.empty();
        }
        return node.as("the condition " + Text.quote(name), text -> Text.storable("", text));
    }
}
