package dev.ambit.files.directory;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.ResourceType;
import dev.ambit.persistence.document.Fields;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.document.Scalar;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the values of attributes. YAML does not show that 184 is a string, so the policy's declarations decide. */
final class AttributeValues {
    private final Catalog catalog;
    private final SharedValues shared;
    private final Map<String, Set<AttributeType>> ofResources = new LinkedHashMap<>();

    AttributeValues(Catalog catalog, SharedValues shared) {
        this.catalog = catalog;
        this.shared = shared;
        for (ResourceType type : catalog.types()) {
            type.attributes()
                    .forEach((name, declared) -> ofResources
                            .computeIfAbsent(name, n -> EnumSet.noneOf(AttributeType.class))
                            .add(declared));
        }
    }

    Map<String, AttributeType> declaredOn(String resourceType) {
        ResourceType type = catalog.type(resourceType);
        return type == null ? Map.of() : type.attributes();
    }

    /** The types that an entry of {@code where} may be compared with. */
    Set<AttributeType> typesOf(String name, @Nullable String resourceType) {
        AttributeType own =
                resourceType == null ? null : declaredOn(resourceType).get(name);
        return own != null ? Set.of(own) : ofResources.getOrDefault(name, Set.of());
    }

    Attributes read(Fields entry, Map<String, AttributeType> declared) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (Node.Member member : entry.members("attributes")) {
            Object value = value(member.value(), declared.get(member.name()));
            if (member.key()
                    .at()
                    .attempt(() -> Attributes.of(Collections.singletonMap(member.name(), value)))
                    .isPresent()) {
                values.put(shared.text(member.name()), value);
            }
        }
        return values.isEmpty() ? Attributes.NONE : shared.of(Attributes.class, Attributes.of(values));
    }

    Attributes ofGrant(Fields grant) {
        Map<String, AttributeType> declared = catalog.attributes(Term.Source.GRANT);
        Attributes written = read(grant, declared);
        if (written.isEmpty()) {
            return written;
        }
        // Spelt as their types are, so that the same limit is the same grant in a file and in a request.
        return grant.at()
                .attempt(() -> shared.of(Attributes.class, written.spelt(declared)))
                .orElse(written);
    }

    @Nullable
    Object value(Node node, @Nullable AttributeType type) {
        if (type == AttributeType.STRING_LIST && node instanceof Node.Sequence list) {
            return list.items().stream()
                    .map(item -> value(item, AttributeType.STRING))
                    .toList();
        }
        if (type == AttributeType.TIMESTAMP && node instanceof Scalar scalar && scalar.value() instanceof String) {
            return shared.text(scalar.asRfc3339());
        }
        boolean text = type == AttributeType.STRING || type == AttributeType.STRING_LIST;
        Object value = text && node instanceof Scalar scalar && scalar.style() == Scalar.Style.PLAIN && !scalar.isNull()
                ? scalar.text()
                : node.value();
        if (type == AttributeType.INT && value instanceof Double) {
            try {
                return type.read("", value);
            } catch (InvalidInput notWhole) {
                // The import refuses it, with the entry's place, as it does any value of another type.
                return value;
            }
        }
        return value instanceof String string ? shared.text(string) : value;
    }
}
