package dev.ambit.domain.policy;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.input.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A kind of resource.
 *
 * @param actions in their declared order
 * @param attributes all that conditions may read: the declared ones, {@code id}, the scope attributes and the owner
 * @param via the placement of the actions for which only some scope attributes count
 * @param subscribe the action that lets a subject follow changes to a stored resource of this type
 */
public record ResourceType(
        String name,
        List<String> actions,
        Map<String, AttributeType> attributes,
        Placement placement,
        Map<String, Placement> via,
        Term.@Nullable Attribute owner,
        @Nullable String subscribe) {

    public ResourceType {
        actions = List.copyOf(actions);
        attributes = Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
        via = Map.copyOf(via);
    }

    public Placement placementFor(String action) {
        return via.getOrDefault(action, placement);
    }

    public Term.@Nullable Attribute attribute(String attribute) {
        AttributeType type = attributes.get(attribute);
        return type == null ? null : new Term.Attribute(Term.Source.RESOURCE, attribute, type);
    }

    public List<Permission> permissions() {
        return actions.stream().map(action -> new Permission(name, action)).toList();
    }

    public boolean isBuiltIn() {
        return name.startsWith(Text.RESERVED_PREFIX);
    }
}
