package dev.ambit.files.testfile;

import dev.ambit.application.offline.FileState;
import dev.ambit.application.offline.TestResource;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.ResourceType;
import dev.ambit.persistence.document.Fields;
import dev.ambit.persistence.document.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the resources that a test file speaks of: stored ones, those it names, and those written in place. */
final class ResourceReader {
    private final FileState state;
    private final Map<String, Optional<TestResource>> named = new HashMap<>();

    ResourceReader(FileState state, Fields file) {
        this.state = state;
        file.members("resources").forEach(member -> named.put(member.name(), described(member.value(), member.name())));
    }

    Optional<TestResource> read(Node node) {
        if (node instanceof Node.Mapping) {
            return described(node, null);
        }
        return node.text("resource")
                .flatMap(name ->
                        named.containsKey(name) ? named.get(name) : node.at().attempt(() -> storedResource(name)));
    }

    private Optional<TestResource> described(Node node, @Nullable String name) {
        Fields fields = node.fields("a resource", List.of("type", "id", "properties"));
        String id = fields.optional("id")
                .flatMap(value -> value.as("id", text -> Text.id("", text)))
                .orElse(null);
        return fields.required("type")
                .as("type", this::type)
                .flatMap(type -> node.at().attempt(() -> {
                    Attributes given = TestValues.read(fields.members("properties"), type.name(), type.attributes());
                    Attributes stored = id == null
                            ? null
                            : fields.given("properties").isEmpty()
                                    ? storedResource(type.name() + ":" + id)
                                            .resource()
                                            .stored()
                                    : state.resources().get(new StoredResource.Key(type.name(), id));
                    String label = type.name() + (id == null ? "" : ":" + id) + (given.isEmpty() ? "" : " " + given);
                    return new TestResource(name != null ? name : label, type, new Resource(id, given, stored));
                }));
    }

    /** A resource that is placed by its own id is known if that scope is. */
    private TestResource storedResource(String name) {
        int colon = name.indexOf(':');
        if (colon > 0) {
            ResourceType type = type(name.substring(0, colon));
            String id = name.substring(colon + 1);
            Attributes stored = state.resources().get(new StoredResource.Key(type.name(), id));
            if (stored != null
                    || (type.placement().attributes().contains(Term.Attribute.RESOURCE_ID)
                            && state.snapshot().scope(id) != null)) {
                return new TestResource(name, type, new Resource(id, Attributes.NONE, stored));
            }
        }
        List<String> valid = Stream.concat(
                        named.keySet().stream(),
                        state.resources().keySet().stream().map(Object::toString))
                .toList();
        throw new InvalidInput(
                "",
                "the resource " + Text.quote(name) + " is not in the directory, and has no 'properties' here"
                        + Spelling.hint(name, valid));
    }

    private ResourceType type(String name) {
        return TestResource.typeNamed(state.snapshot().policy().catalog(), name);
    }
}
