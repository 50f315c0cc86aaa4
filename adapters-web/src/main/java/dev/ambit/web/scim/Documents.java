package dev.ambit.web.scim;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.unboundid.scim2.common.types.AttributeDefinition;
import com.unboundid.scim2.common.utils.JsonUtils;
import dev.ambit.application.scim.ScimResource;
import dev.ambit.application.scim.ScimResource.Kind;
import dev.ambit.application.scim.ScimResource.Link;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Request;
import dev.ambit.web.http.ScimErrors;
import dev.ambit.web.json.Json;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads bodies, and holds documents to their schema. Names are matched without regard to case throughout. */
final class Documents {
    static final int MOST_BYTES = 128 << 10;

    private static final ObjectMapper MAPPER = JsonUtils.createObjectMapper();
    private static final TypeReference<LinkedHashMap<String, Object>> MAP = new TypeReference<>() {};

    private Documents() {}

    /** A body that says it is of this schema. */
    static ObjectNode body(Request request, String schema) {
        if (!List.of(ScimErrors.MEDIA_TYPE, Reply.JSON).contains(request.mediaType())) {
            throw syntax("Content-Type must be " + ScimErrors.MEDIA_TYPE + " or " + Reply.JSON);
        }
        JsonNode body;
        try {
            body = cleaned(Json.read(request.bytes(), JsonNode.class));
        } catch (InvalidInput e) {
            throw syntax(String.valueOf(e.getMessage()));
        }
        if (!(body instanceof ObjectNode object)) {
            throw syntax("Expected exactly one JSON object");
        }
        if (object.path("schemas")
                .valueStream()
                .noneMatch(named -> named.asText().equalsIgnoreCase(schema))) {
            throw syntax("schemas: must list " + schema);
        }
        return object;
    }

    static ScimErrors.Invalid syntax(String detail) {
        return new ScimErrors.Invalid("invalidSyntax", detail);
    }

    static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    static ObjectNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    /** What is kept of a resource: all but a password and what Ambit itself answers. */
    static Map<String, Object> stored(ScimSchema schema, ObjectNode resource) {
        ObjectNode own = object().setAll(resource);
        Stream.of("schemas", "id", "meta", schema.links()).forEach(own::remove);
        JsonNode document = entries(schema, List.of(), own);
        String required = schema.kind() == Kind.USER ? ScimResource.USER_NAME : ScimResource.DISPLAY_NAME;
        if (document.path(required).asText().isBlank()) {
            throw new InvalidInput(required, "is required");
        }
        for (String indexed : List.of(required, ScimResource.DISPLAY_NAME, ScimResource.EXTERNAL_ID)) {
            if (!document.path(indexed).asText().isEmpty()) {
                Text.id(indexed, document.path(indexed).asText());
            }
        }
        requireSmall(document);
        return MAPPER.convertValue(document, MAP);
    }

    static void requireSmall(JsonNode document) {
        if (Json.write(document).length > MOST_BYTES) {
            throw new InvalidInput("", "The attributes are together larger than the limit of " + MOST_BYTES + " bytes");
        }
    }

    /** The members that a value lists. */
    static List<Link> members(JsonNode value) {
        if (value.isMissingNode() || value.isNull()) {
            return List.of();
        }
        return conformed(ScimSchema.GROUP, List.of("members"), value)
                .valueStream()
                .map(member -> {
                    String type = member.path("type").asText();
                    Kind kind = Arrays.stream(Kind.values())
                            .filter(known -> known.spelling().equalsIgnoreCase(type))
                            .findFirst()
                            .orElse(null);
                    if (kind == null && !type.isEmpty()) {
                        throw new InvalidInput("members.type", "must be User or Group");
                    }
                    return new Link(
                            Text.id("members.value", member.path("value").asText()), kind, null);
                })
                .toList();
    }

    /** The value as its attribute's type has it. That of an attribute which no schema has stays as it was sent. */
    static JsonNode conformed(ScimSchema schema, List<String> steps, JsonNode value) {
        AttributeDefinition attribute = schema.definition(steps);
        if (attribute == null || value.isNull()) {
            return value.isObject() ? entries(schema, steps, value) : value;
        }
        if (!attribute.isMultiValued()) {
            // Entra ID has sent a manager, and other single values, as a list of one.
            return single(schema, steps, attribute, value.isArray() && value.size() == 1 ? value.get(0) : value);
        }
        if (!value.isContainerNode()) {
            throw new InvalidInput(String.join(".", steps), "must be a list");
        }
        ArrayNode list = MAPPER.createArrayNode();
        (value.isArray() ? value.valueStream() : Stream.of(value))
                .forEach(entry -> list.add(single(schema, steps, attribute, entry)));
        return list;
    }

    static JsonNode single(ScimSchema schema, List<String> steps, AttributeDefinition attribute, JsonNode value) {
        String field = String.join(".", steps);
        if (attribute.getType() == AttributeDefinition.Type.BOOLEAN) {
            if (!value.asText().matches("(?i)true|false")) {
                throw new InvalidInput(field, "must be true or false");
            }
            return BooleanNode.valueOf(Boolean.parseBoolean(value.asText()));
        }
        if (attribute.getType() != AttributeDefinition.Type.COMPLEX) {
            if (!value.isTextual()) {
                throw new InvalidInput(field, "must be a string");
            }
            return value;
        }
        // Entra ID gives a manager as the bare id.
        if (value.isTextual() && schema.definition(below(steps, "value")) != null) {
            return object().set("value", value);
        }
        if (!value.isObject()) {
            throw new InvalidInput(field, "must be an object");
        }
        return entries(schema, steps, value);
    }

    static List<String> below(List<String> steps, String name) {
        return Stream.concat(steps.stream(), Stream.of(name)).toList();
    }

    private static JsonNode entries(ScimSchema schema, List<String> steps, JsonNode value) {
        ObjectNode object = object();
        value.forEachEntry((name, part) -> {
            if (!part.isNull() && !name.matches("(?is)(.*:)?password")) {
                AttributeDefinition known = schema.definition(below(steps, name));
                String spelt = known == null ? name : known.getName();
                object.set(spelt, conformed(schema, below(steps, spelt), part));
            }
        });
        return object;
    }

    /** A copy whose names match without regard to case, and which holds only what can be stored. */
    private static JsonNode cleaned(JsonNode value) {
        if (value.isObject()) {
            ObjectNode object = object();
            value.forEachEntry((name, part) -> {
                if (object.replace(Text.id("an attribute's name", name), cleaned(part)) != null) {
                    throw new InvalidInput(name, "is given twice");
                }
            });
            return object;
        }
        if (value.isArray()) {
            return MAPPER.createArrayNode()
                    .addAll(value.valueStream().map(Documents::cleaned).toList());
        }
        if (value.isNumber() && !Double.isFinite(value.doubleValue())) {
            throw new InvalidInput("a number", "is too large");
        }
        Text.storable("a text", value.asText());
        return value;
    }
}
