package dev.ambit.bootstrap.offline;

import dev.ambit.application.access.Question;
import dev.ambit.application.access.QuestionReader;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.PassedGrant;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.ResourceType;
import dev.ambit.persistence.document.Fields;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.document.Scalar;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The subjects and resources that a test file speaks of: stored ones, those it names, and those written in place. */
final class Cast {
    private static final List<String> SUBJECT_KEYS =
            List.of("id", "type", "stored", "properties", "roles", "grants", "limits");
    private static final List<String> PASSED = List.of("roles", "grants", "limits");

    record Actor(String label, Principal principal) {}

    record Target(String label, ResourceType type, Resource resource) {}

    private final FileState state;
    private final Snapshot snapshot;
    private final Catalog catalog;
    private final Map<String, Optional<Actor>> actors = new HashMap<>();
    private final Map<String, Optional<Target>> targets = new HashMap<>();

    Cast(FileState state, Fields file) {
        this.state = state;
        this.snapshot = state.snapshot();
        this.catalog = snapshot.policy().catalog();
        file.members("subjects")
                .forEach(member -> actors.put(member.name(), describedSubject(member.value(), member.key())));
        file.members("resources")
                .forEach(member -> targets.put(member.name(), describedResource(member.value(), member.name())));
    }

    /** Whether every named subject could be read. */
    boolean isSound() {
        return actors.values().stream().allMatch(Optional::isPresent);
    }

    Optional<Actor> subject(Node node) {
        if (node instanceof Node.Mapping) {
            return describedSubject(node, null);
        }
        return node.text("subject")
                .flatMap(name -> actors.containsKey(name)
                        ? actors.get(name)
                        : identity(node, true).map(known -> new Actor(name, known)));
    }

    Optional<Target> resource(Node node) {
        if (node instanceof Node.Mapping) {
            return describedResource(node, null);
        }
        return node.text("resource")
                .flatMap(name -> targets.containsKey(name)
                        ? targets.get(name)
                        : node.at().attempt(() -> storedResource(name)));
    }

    private Optional<Actor> describedSubject(Node node, @Nullable Scalar name) {
        Fields fields = node.fields("a subject", SUBJECT_KEYS);
        Attributes properties =
                TestValues.read(fields.members("properties"), "subject", catalog.attributes(Term.Source.SUBJECT));
        Map<String, Object> passed = new HashMap<>();
        PASSED.forEach(key -> fields.optional(key).map(TestValues::asText).ifPresent(value -> passed.put(key, value)));
        Node id = name == null ? fields.required("id") : fields.given("id").orElse(name);
        return identity(id, fields.flag("stored", true))
                .flatMap(known -> node.at().attempt(() -> {
                    String type = fields.given("type")
                            .flatMap(value -> value.text("type"))
                            .orElse(known.type());
                    Principal asked =
                            new QuestionReader(snapshot).principal(new Question.Who(type, known.id(), passed));
                    checkPassed(asked, known, passed.get("limits"));
                    return new Actor(
                            name == null ? known.id().value() : name.text(),
                            new Principal(
                                    known.id(),
                                    type,
                                    properties,
                                    asked.claimedRoles(),
                                    asked.passedGrants(),
                                    asked.limits()));
                }));
    }

    private Optional<Principal> identity(Node node, boolean stored) {
        return node.as("subject", text -> {
            SubjectId id = new SubjectId(text);
            Account account = snapshot.account(id);
            Subject subject =
                    id.equals(SubjectId.OPERATOR) ? Subject.OPERATOR : account == null ? null : account.subject();
            if (subject == null && stored) {
                List<String> valid = Stream.concat(
                                actors.keySet().stream(),
                                snapshot.accounts().map(a -> a.subject().id().value()))
                        .toList();
                throw new InvalidInput(
                        "",
                        Text.quote(text) + " is not in the directory, nor marked 'stored: false'"
                                + Spelling.hint(text, valid));
            }
            if (subject != null && !stored) {
                throw new InvalidInput("", Text.quote(text) + " is marked 'stored: false', but is in the directory");
            }
            return Principal.of(id, subject == null ? Subject.DEFAULT_TYPE : subject.type());
        });
    }

    /** A server lets these names match nothing. */
    private void checkPassed(Principal asked, Principal known, @Nullable Object limits) {
        if (limits instanceof Map<?, ?> map && map.get("permissions") instanceof List<?> patterns) {
            catalog.expand(
                    "limits.permissions", patterns.stream().map(String::valueOf).toList());
        }
        for (PassedGrant grant : asked.passedGrants()) {
            String narrowedTo = grant.narrowing().resourceType();
            List<String> valid = (narrowedTo == null ? catalog.types().stream() : Stream.of(type(narrowedTo)))
                    .flatMap(type -> type.attributes().keySet().stream())
                    .toList();
            for (String attribute : grant.narrowing().where().keySet()) {
                if (!valid.contains(attribute)) {
                    throw new InvalidInput(
                            "where",
                            "the policy declares no attribute " + Text.quote(attribute)
                                    + Spelling.hint(attribute, valid));
                }
            }
        }
        if (!asked.claimedRoles().isEmpty() || !asked.passedGrants().isEmpty()) {
            Principal claiming = new Principal(
                    known.id(), known.type(), Attributes.NONE, asked.claimedRoles(), asked.passedGrants(), List.of());
            List<String> skipped =
                    snapshot.pdp(Instant.EPOCH).permissionMap(claiming).warnings();
            if (!skipped.isEmpty()) {
                throw new InvalidInput("", skipped.get(0));
            }
        }
    }

    private Optional<Target> describedResource(Node node, @Nullable String name) {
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
                    return new Target(name != null ? name : label, type, new Resource(id, given, stored));
                }));
    }

    /** A resource that is placed by its own id is known if that scope is. */
    private Target storedResource(String name) {
        int colon = name.indexOf(':');
        if (colon > 0) {
            ResourceType type = type(name.substring(0, colon));
            String id = name.substring(colon + 1);
            Attributes stored = state.resources().get(new StoredResource.Key(type.name(), id));
            if (stored != null
                    || (type.placement().attributes().contains(Term.Attribute.RESOURCE_ID)
                            && snapshot.scope(id) != null)) {
                return new Target(name, type, new Resource(id, Attributes.NONE, stored));
            }
        }
        List<String> valid = Stream.concat(
                        targets.keySet().stream(),
                        state.resources().keySet().stream().map(Object::toString))
                .toList();
        throw new InvalidInput(
                "",
                "the resource " + Text.quote(name) + " is not in the directory, and has no 'properties' here"
                        + Spelling.hint(name, valid));
    }

    private ResourceType type(String name) {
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
}
