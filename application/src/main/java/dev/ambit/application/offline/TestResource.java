package dev.ambit.application.offline;

import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.ResourceType;
import java.util.List;
import java.util.stream.Stream;

/** A resource that a test speaks of, under the label that a failure shows. */
@Internal
public record TestResource(String label, ResourceType type, Resource resource) {
    /** Throws {@link InvalidInput} with the nearest name if the policy has no such type. */
    public static ResourceType typeNamed(Catalog catalog, String name) {
        ResourceType type = catalog.type(name);
        if (type == null) {
            throw new InvalidInput(
                    "",
                    "the policy has no resource type " + Text.quote(name)
                            + Spelling.hint(
                                    name,
                                    catalog.types().stream()
                                            .map(ResourceType::name)
                                            .toList()));
        }
        return type;
    }

    Stream<String> unknownScopes(Snapshot snapshot) {
        return type.placement().attributes().stream()
                .map(attribute -> resource.given().get(attribute.name()))
                .flatMap(value -> value instanceof List<?> list ? list.stream() : Stream.ofNullable(value))
                .map(String::valueOf)
                .filter(id -> snapshot.scope(id) == null)
                .map(id -> label + " lies in " + Text.quote(id) + ", which is no scope of the directory");
    }
}
