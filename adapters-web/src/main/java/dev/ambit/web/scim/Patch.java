package dev.ambit.web.scim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.unboundid.scim2.common.Path;
import com.unboundid.scim2.common.exceptions.ScimException;
import com.unboundid.scim2.common.filters.Filter;
import com.unboundid.scim2.common.filters.FilterType;
import com.unboundid.scim2.common.messages.PatchOpType;
import com.unboundid.scim2.common.types.AttributeDefinition;
import com.unboundid.scim2.common.utils.FilterEvaluator;
import com.unboundid.scim2.common.utils.JsonUtils;
import com.unboundid.scim2.common.utils.SchemaUtils;
import dev.ambit.application.scim.MemberChanges;
import dev.ambit.application.scim.ScimResource.Kind;
import dev.ambit.application.scim.ScimResource.Link;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.web.http.ScimErrors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The operations of a PATCH: those on the document, and apart from them those on members, which are never all read. */
final class Patch {
    static final String SCHEMA = "urn:ietf:params:scim:api:messages:2.0:PatchOp";

    /** Each that is not about named members costs the size of the document or the group, under the write lock. */
    private static final int MOST_OPERATIONS = 200;

    private record Step(PatchOpType op, Path path, JsonNode value) {}

    private final ScimSchema schema;
    private final String id;
    private final List<Step> steps = new ArrayList<>();
    private final MemberChanges members = new MemberChanges();
    private int costly;

    Patch(ScimSchema schema, String id, ObjectNode body) {
        this.schema = schema;
        this.id = id;
        JsonNode operations = body.path("Operations");
        if (!operations.isArray() || operations.isEmpty()) {
            throw Documents.syntax("Operations: must be a list of at least one");
        }
        operations.forEach(this::read);
    }

    MemberChanges members() {
        return members;
    }

    Map<String, Object> applyTo(Map<String, Object> stored) {
        ObjectNode document = Documents.tree(stored);
        try {
            for (Step step : steps) {
                apply(step, document);
                Documents.requireSmall(document);
            }
        } catch (ScimException e) {
            throw new ScimErrors.Invalid(
                    Objects.toString(e.getScimError().getScimType(), "invalidValue"), String.valueOf(e.getMessage()));
        }
        return Documents.stored(schema, document);
    }

    private void read(JsonNode operation) {
        PatchOpType op = Arrays.stream(PatchOpType.values())
                .filter(type ->
                        type.name().equalsIgnoreCase(operation.path("op").asText()))
                .findFirst()
                .orElseThrow(() -> Documents.syntax("op: must be add, replace or remove"));
        JsonNode path = operation.path("path");
        JsonNode value = operation.path("value");
        if (operation.hasNonNull("path") && !path.isTextual()) {
            throw new ScimErrors.Invalid("invalidPath", "path: must be a string");
        }
        if (op != PatchOpType.REMOVE && value.isMissingNode()) {
            throw new InvalidInput("value", "is required");
        }
        read(op, Filters.path(schema, path.asText("")), value, true);
    }

    /** What is not {@code named} by the operation's path is a key of its value, and as free as one of a PUT. */
    private void read(PatchOpType op, Path path, JsonNode value, boolean named) {
        List<String> names = schema.steps(path);
        if (names.isEmpty() || (path.isRoot() && value.isObject() && op != PatchOpType.REMOVE)) {
            readEach(op, names, value);
            return;
        }
        String first = names.get(0);
        if (first.equals("schemas")
                || (first.equals("id")
                        && op != PatchOpType.REMOVE
                        && value.asText().equals(id))) {
            return;
        }
        if (first.equals(schema.links()) && schema.kind() == Kind.GROUP) {
            readMembers(op, path, value);
        } else if (first.equals("id") || first.equals("meta") || first.equals(schema.links())) {
            if (named || first.equals("id")) {
                throw new ScimErrors.Invalid("mutability", first + " cannot be changed");
            }
        } else if (named && !schema.admits(names)) {
            throw new ScimErrors.Invalid(
                    "invalidPath",
                    "A " + schema.kind().spelling() + " has no attribute " + Text.quote(path.toString()));
        } else {
            countCostly();
            steps.add(new Step(op, (SchemaUtils.isUrn(first) ? Path.root(first) : Path.root()).attribute(path), value));
        }
    }

    /** A value with no path. Entra ID writes paths as its keys, such as {@code name.givenName}. */
    private void readEach(PatchOpType op, List<String> extension, JsonNode value) {
        if (op == PatchOpType.REMOVE) {
            throw new ScimErrors.Invalid("noTarget", "A remove needs a path");
        }
        if (!value.isObject()) {
            throw new InvalidInput("value", "must be an object where there is no path");
        }
        value.forEachEntry((key, part) -> {
            boolean otherExtension = SchemaUtils.isUrn(key)
                    && part.isObject()
                    && schema.schemas()
                            .noneMatch(known -> key.regionMatches(
                                    true, 0, known.getId(), 0, known.getId().length()));
            String path = extension.isEmpty() ? key : extension.get(0) + ":" + key;
            read(op, otherExtension ? Path.root(key) : Filters.path(schema, path), part, false);
        });
    }

    private void readMembers(PatchOpType op, Path path, JsonNode value) {
        Filter filter = path.getElement(0).getValueFilter();
        if (path.size() > 1 || (filter != null && op != PatchOpType.REMOVE)) {
            throw new ScimErrors.Invalid("mutability", "A member can be added and removed, but not changed");
        }
        if (filter != null) {
            removeMembers(filter);
        } else if (op == PatchOpType.REMOVE && !value.isMissingNode() && !value.isNull()) {
            Documents.members(value).forEach(member -> members.remove(member.id()));
        } else {
            if (op != PatchOpType.ADD) {
                countCostly();
                members.removeIf(member -> true);
            }
            Documents.members(value).forEach(members::add);
        }
    }

    private void removeMembers(Filter filter) {
        if (filter.getFilterType() == FilterType.OR) {
            filter.getCombinedFilters().forEach(this::removeMembers);
        } else if (filter.getFilterType() == FilterType.EQUAL
                && filter.getAttributePath().toString().equalsIgnoreCase("value")) {
            members.remove(Text.id("members.value", filter.getComparisonValue().asText()));
        } else {
            countCostly();
            members.removeIf(member -> matches(filter, member));
        }
    }

    private static boolean matches(Filter filter, Link member) {
        try {
            return FilterEvaluator.evaluate(
                    filter,
                    Documents.object()
                            .put("value", member.id())
                            .put(
                                    "type",
                                    member.kind() == null ? null : member.kind().spelling()));
        } catch (ScimException e) {
            throw new ScimErrors.Invalid("invalidFilter", String.valueOf(e.getMessage()));
        }
    }

    private void countCostly() {
        if (++costly > MOST_OPERATIONS) {
            throw new InvalidInput(
                    "Operations", "are more than the limit of " + MOST_OPERATIONS + ", not counting named members");
        }
    }

    private void apply(Step step, ObjectNode document) throws ScimException {
        Path path = step.path();
        Path attribute = path.subPath(Math.min(1, path.size())).withoutFilters();
        Filter filter = path.isRoot() ? null : path.getElement(0).getValueFilter();
        List<String> names = schema.steps(path);
        AttributeDefinition outer = schema.definition(schema.steps(attribute));
        if (filter != null && outer != null && !outer.isMultiValued()) {
            throw new ScimErrors.Invalid("invalidPath", outer.getName() + " has one value, and takes no filter");
        }
        if (step.op() == PatchOpType.REMOVE || step.value().isNull()) {
            remove(step, attribute, outer != null && outer.isMultiValued() && path.equals(attribute), document);
            return;
        }
        JsonNode before = JsonUtils.getValue(attribute, document).deepCopy();
        JsonNode value = filter != null && path.size() == 1 && outer != null
                ? Documents.single(schema, names, outer, step.value())
                : Documents.conformed(schema, names, step.value());
        if (filter != null
                && (step.op() == PatchOpType.ADD || path.size() == 2)
                && !JsonUtils.pathExists(path.subPath(1), document)) {
            // Entra ID sets a part of an entry that does not exist yet.
            JsonUtils.addValue(attribute, document, document.arrayNode().add(entryFor(filter)));
        }
        if (step.op() == PatchOpType.ADD && filter == null) {
            JsonUtils.addValue(path, document, value);
        } else {
            JsonUtils.replaceValue(path, document, value);
        }
        keepOnePrimary(before, JsonUtils.getValue(attribute, document));
    }

    /** A remove that lists entries takes only those. */
    private void remove(Step step, Path attribute, boolean ofList, ObjectNode document) throws ScimException {
        if (!ofList || step.value().isMissingNode() || step.value().isNull()) {
            JsonUtils.removeValues(step.path(), document);
            return;
        }
        JsonNode listed = Documents.conformed(schema, schema.steps(attribute), step.value());
        Set<JsonNode> named = listed.valueStream().map(Patch::identity).collect(Collectors.toSet());
        List<JsonNode> kept = JsonUtils.getValue(attribute, document)
                .valueStream()
                .filter(entry -> !named.contains(identity(entry)))
                .toList();
        JsonUtils.replaceValue(attribute, document, document.arrayNode().addAll(kept));
    }

    private static JsonNode identity(JsonNode entry) {
        return entry.has("value") ? entry.get("value") : entry;
    }

    private static ObjectNode entryFor(Filter filter) {
        ObjectNode entry = Documents.object();
        for (Filter part : filter.getFilterType() == FilterType.AND ? filter.getCombinedFilters() : List.of(filter)) {
            if (part.getFilterType() != FilterType.EQUAL) {
                throw new ScimErrors.Invalid("noTarget", "No entry matches " + Text.quote(filter.toString()));
            }
            entry.set(part.getAttributePath().toString(), part.getComparisonValue());
        }
        return entry;
    }

    /** An entry that becomes primary takes that from the others. */
    private static void keepOnePrimary(JsonNode before, JsonNode after) {
        Set<JsonNode> old = before.valueStream().collect(Collectors.toSet());
        List<JsonNode> primary = after.valueStream()
                .filter(entry -> entry.path("primary").asBoolean())
                .toList();
        if (!old.containsAll(primary)) {
            primary.stream().filter(old::contains).forEach(entry -> ((ObjectNode) entry).put("primary", false));
        }
    }
}
