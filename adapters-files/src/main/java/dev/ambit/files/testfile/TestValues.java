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
            Object raw = type == AttributeType.STRING || type == AttributeType.STRING_LIST
                    ? asText(member.value())
                    : type == AttributeType.TIMESTAMP && member.value() instanceof Scalar time && !time.isNull()
                            ? time.asRfc3339()
                            : member.value().value();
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
