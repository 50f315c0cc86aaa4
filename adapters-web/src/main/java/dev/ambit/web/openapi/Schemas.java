package dev.ambit.web.openapi;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ambit.web.json.AlwaysPresent;
import dev.ambit.web.json.Doc;
import dev.ambit.web.json.Json;
import dev.ambit.web.json.RequiredFields;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** JSON Schemas (2020-12) of the DTO records, as {@link Json} reads and writes them. Each record is a named component. */
final class Schemas {
    private static final ObjectMapper JSON =
            JsonMapper.builder().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();

    private record Scalar(String type, String format) {}

    private static final Map<Class<?>, Scalar> SCALARS = Map.ofEntries(
            Map.entry(String.class, new Scalar("string", "")),
            Map.entry(UUID.class, new Scalar("string", "uuid")),
            Map.entry(Instant.class, new Scalar("string", "date-time")),
            Map.entry(boolean.class, new Scalar("boolean", "")),
            Map.entry(Boolean.class, new Scalar("boolean", "")),
            Map.entry(int.class, new Scalar("integer", "int32")),
            Map.entry(Integer.class, new Scalar("integer", "int32")),
            Map.entry(long.class, new Scalar("integer", "int64")),
            Map.entry(Long.class, new Scalar("integer", "int64")),
            Map.entry(double.class, new Scalar("number", "double")),
            Map.entry(Double.class, new Scalar("number", "double")),
            Map.entry(BigDecimal.class, new Scalar("number", "")));

    private final Map<Class<?>, String> names = new HashMap<>();
    private final Map<String, ObjectNode> components = new TreeMap<>();

    static ObjectNode object() {
        return JSON.createObjectNode();
    }

    /** Ambit refuses fields that it does not know in a request, while an answer may gain fields. */
    void defineRequest(Class<?> dto) {
        of(JSON.constructType(dto), null, true);
    }

    ObjectNode of(Class<?> type) {
        return of(JSON.constructType(type), null, false);
    }

    ObjectNode pageOf(Class<?> dto) {
        ObjectNode item = of(dto);
        String name = names.getOrDefault(dto, dto.getSimpleName()) + "Page";
        ObjectNode page = object().put("type", "object");
        page.putArray("required").add("items").add("next");
        ObjectNode properties = page.putObject("properties");
        properties.putObject("items").put("type", "array").set("items", item);
        properties.set(
                "next", orNull(of(String.class)).put("description", "The `cursor` of the next page; null on the last"));
        components.put(name, page);
        return reference(name);
    }

    ObjectNode components() {
        return object().setAll(components);
    }

    static @Nullable JsonNode exampleOf(Class<?> dto) {
        return exampleIn(dto.getAnnotation(Doc.class));
    }

    private ObjectNode of(JavaType type, @Nullable Doc hint, boolean request) {
        if (type.isMapLikeType()) {
            ObjectNode values = of(type.getContentType(), hint, request);
            return object().put("type", "object")
                    .set("additionalProperties", values.isEmpty() ? values.booleanNode(true) : values);
        }
        if (type.isCollectionLikeType() || type.isArrayType()) {
            return object().put("type", "array").set("items", of(type.getContentType(), hint, request));
        }
        if (hint != null && hint.as().length > 0) {
            ObjectNode union = object();
            ArrayNode options = union.putArray("anyOf");
            Arrays.stream(hint.as()).forEach(option -> options.add(of(JSON.constructType(option), null, request)));
            return options.size() == 1 ? (ObjectNode) options.get(0) : union;
        }
        Class<?> raw = type.getRawClass();
        if (raw.isRecord()) {
            return reference(define(raw, request));
        }
        ObjectNode schema = object();
        Scalar scalar = SCALARS.get(raw.isEnum() ? String.class : raw);
        if (scalar != null) {
            schema.put("type", scalar.type());
            if (!scalar.format().isEmpty()) {
                schema.put("format", scalar.format());
            }
        }
        if (raw.isEnum()) {
            schema.set("enum", JSON.valueToTree(raw.getEnumConstants()));
        } else if (hint != null && hint.choices().length > 0) {
            schema.set("enum", JSON.valueToTree(hint.choices()));
        }
        return schema;
    }

    private String define(Class<?> dto, boolean request) {
        String known = names.get(dto);
        if (known != null) {
            return known;
        }
        String name = freeName(dto);
        ObjectNode schema = described(object().put("type", "object"), dto.getAnnotation(Doc.class));
        names.put(dto, name);
        components.put(name, schema);
        ObjectNode properties = schema.putObject("properties");
        for (RecordComponent component : dto.getRecordComponents()) {
            if (component.getAccessor().isAnnotationPresent(JsonIgnore.class)) {
                continue;
            }
            Doc doc = component.getAnnotation(Doc.class);
            ObjectNode property = of(JSON.constructType(component.getGenericType()), doc, request);
            boolean nullable = !RequiredFields.isRequired(component);
            JsonInclude.Include include = inclusion(component);
            // A null that is left out of every answer can only come in a request.
            boolean mayBeNull = nullable && (request || include == JsonInclude.Include.ALWAYS);
            properties.set(wireName(component), described(mayBeNull ? orNull(property) : property, doc));
            if ((!nullable && !leftOutWhenEmpty(include, component.getType()))
                    || component.isAnnotationPresent(AlwaysPresent.class)) {
                schema.withArrayProperty("required").add(wireName(component));
            }
        }
        JsonIgnoreProperties lenient = dto.getAnnotation(JsonIgnoreProperties.class);
        if (request && (lenient == null || !lenient.ignoreUnknown())) {
            schema.put("additionalProperties", false);
        }
        return name;
    }

    /** The record's name without "Dto" and, where that is taken, after the name of its package. */
    private String freeName(Class<?> dto) {
        String plain = dto.getSimpleName().replaceFirst("Dto$", "");
        String feature = dto.getPackageName().substring(dto.getPackageName().lastIndexOf('.') + 1);
        String name = components.containsKey(plain) ? OperationNames.capitalised(feature) + plain : plain;
        return components.containsKey(name) ? dto.getName().replace('$', '.') : name;
    }

    private static String wireName(RecordComponent component) {
        JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
        return renamed == null || renamed.value().isEmpty() ? Json.fieldName(component.getName()) : renamed.value();
    }

    private static JsonInclude.Include inclusion(RecordComponent component) {
        JsonInclude own = component.getAccessor().getAnnotation(JsonInclude.class);
        JsonInclude rule = own != null ? own : component.getDeclaringRecord().getAnnotation(JsonInclude.class);
        return rule == null ? JsonInclude.Include.ALWAYS : rule.value();
    }

    private static boolean leftOutWhenEmpty(JsonInclude.Include include, Class<?> type) {
        return include == JsonInclude.Include.NON_DEFAULT
                || (include == JsonInclude.Include.NON_EMPTY
                        && (type == String.class || JSON.constructType(type).isContainerType()));
    }

    private static ObjectNode orNull(ObjectNode schema) {
        if (schema.isEmpty()) {
            return schema;
        }
        if (!schema.has("type")) {
            ObjectNode union = object();
            union.putArray("anyOf").add(schema).addObject().put("type", "null");
            return union;
        }
        String type = schema.get("type").asText();
        schema.putArray("type").add(type).add("null");
        if (schema.has("enum")) {
            schema.withArrayProperty("enum").addNull();
        }
        return schema;
    }

    private static ObjectNode described(ObjectNode schema, @Nullable Doc doc) {
        if (doc != null && !doc.value().isEmpty()) {
            schema.put("description", doc.value());
        }
        JsonNode example = exampleIn(doc);
        if (example != null) {
            schema.putArray("examples").add(example);
        }
        return schema;
    }

    private static @Nullable JsonNode exampleIn(@Nullable Doc doc) {
        try {
            return doc == null || doc.example().isEmpty() ? null : JSON.readTree(doc.example());
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("The example of a @Doc is not JSON", e);
        }
    }

    private static ObjectNode reference(String name) {
        return object().put("$ref", "#/components/schemas/" + name);
    }
}
