package dev.ambit.files.testfile;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.document.Scalar;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the properties in a test. A server ignores undeclared ones; here they are mistakes, or a typo would pass as a deny. */
final class TestValues {
    private TestValues() {}

    static Attributes read(Collection<Node.Member> members, String owner, Map<String, AttributeType> declared) {
        Attributes read = Attributes.NONE;
        for (Node.Member member : members) {
            String name = member.name();
            AttributeType type = declared.get(name);
            if (type == null) {
                member.key()
                        .at()
                        .report("the policy declares no " + owner + " attribute " + Text.quote(name)
                                + Spelling.hint(name, declared.keySet()));
                continue;
            }
            Object raw = raw(member.value(), type);
            read = read.with(
                    name,
                    raw == null
                            ? null
                            : member.value()
                                    .at()
                                    .attempt(() -> type.read(name, raw))
                                    .orElse(null));
        }
        return read;
    }

    /** A passed grant as JSON would give it, with its attributes read by their declared types. */
    static @Nullable Object asGrant(Node node, Map<String, AttributeType> declared) {
        Node.Member attributes =
                node instanceof Node.Mapping grant ? grant.members().get("attributes") : null;
        Object text = asText(node);
        if (attributes == null
                || !(attributes.value() instanceof Node.Mapping given)
                || !(text instanceof Map<?, ?> others)) {
            return text;
        }
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        given.members().forEach((name, member) -> values.put(name, raw(member.value(), declared.get(name))));
        Map<Object, @Nullable Object> typed = new LinkedHashMap<>(others);
        typed.put("attributes", values);
        return typed;
    }

    private static @Nullable Object raw(Node node, @Nullable AttributeType type) {
        if (type == AttributeType.STRING || type == AttributeType.STRING_LIST) {
            return asText(node);
        }
        return type == AttributeType.TIMESTAMP && node instanceof Scalar time && !time.isNull()
                ? time.asRfc3339()
                : node.value();
    }

    /** As JSON would give it, where 184 without quotes is an id. Only the {@code value} of a narrowing may be a number. */
    static @Nullable Object asText(Node node) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream().map(TestValues::asText).toList();
        }
        if (node instanceof Node.Mapping mapping) {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            mapping.members()
                    .forEach((name, member) -> values.put(
                            name,
                            name.equals("value") && member.value() instanceof Scalar
                                    ? member.value().value()
                                    : asText(member.value())));
            return values;
        }
        return node instanceof Scalar scalar && scalar.style() == Scalar.Style.PLAIN && !scalar.isNull()
                ? scalar.text()
                : node.value();
    }
}
