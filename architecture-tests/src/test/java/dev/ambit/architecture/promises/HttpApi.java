package dev.ambit.architecture.promises;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Compares two OpenAPI descriptions as a client would: it must be able to send, and to read, all that it could. */
final class HttpApi {
    private static final String ANY = "any";

    private enum Way {
        REQUEST,
        RESPONSE
    }

    private final JsonNode released;
    private final JsonNode today;
    private final List<String> breaks = new ArrayList<>();
    /** The schemas that are being compared, since one may hold itself. */
    private final Set<List<JsonNode>> open = new HashSet<>();

    private HttpApi(JsonNode released, JsonNode today) {
        this.released = released;
        this.today = today;
    }

    static List<String> breaks(JsonNode released, JsonNode today) {
        HttpApi api = new HttpApi(released, today);
        api.each(
                "",
                released.required("paths"),
                today.path("paths"),
                (path, was, is) -> api.each(path + " ", was, is, api::operation));
        return api.breaks;
    }

    private interface Comparison {
        void compare(String place, JsonNode was, JsonNode is);
    }

    /** Compares each released member with today's of the same name. */
    private void each(String prefix, JsonNode was, JsonNode is, Comparison comparison) {
        was.properties()
                .forEach(member ->
                        pair(prefix + member.getKey(), member.getValue(), is.get(member.getKey()), comparison));
    }

    private void pair(String place, JsonNode was, JsonNode is, Comparison comparison) {
        if (is == null) {
            breaks.add(place + " is gone");
        } else {
            comparison.compare(place, resolved(released, was), resolved(today, is));
        }
    }

    private void operation(String place, JsonNode was, JsonNode is) {
        check(was.path("x-ambit-access").equals(is.path("x-ambit-access")), place + " has another kind of access");
        lacking(was.path("x-ambit-permissions"), is.path("x-ambit-permissions"))
                .forEach(permission -> breaks.add(place + " no longer takes " + permission));

        Map<String, JsonNode> before = parameters(released, was);
        Map<String, JsonNode> now = parameters(today, is);
        before.forEach((name, parameter) ->
                pair(place + " " + name, parameter, now.get(name), (at, a, b) -> value(at, a, b, Way.REQUEST)));
        now.forEach((name, parameter) ->
                check(!isRequired(parameter) || isRequired(before.get(name)), place + " " + name + " is now required"));

        JsonNode body = resolved(released, was.path("requestBody"));
        JsonNode bodyNow = resolved(today, is.path("requestBody"));
        check(!isRequired(bodyNow) || isRequired(body), place + " body is now required");
        each(
                place + " body ",
                body.path("content"),
                bodyNow.path("content"),
                (at, a, b) -> value(at, a, b, Way.REQUEST));
        each(place + " ", was.path("responses"), is.path("responses"), this::response);
    }

    private void response(String place, JsonNode was, JsonNode is) {
        for (String part : List.of("headers", "content")) {
            each(place + " ", was.path(part), is.path(part), (at, a, b) -> value(at, a, b, Way.RESPONSE));
        }
    }

    private void value(String place, JsonNode was, JsonNode is, Way way) {
        schema(place + " $", was.path("schema"), is.path("schema"), way);
    }

    private void schema(String place, JsonNode was, JsonNode is, Way way) {
        if (!open.add(List.of(was, is))) {
            return;
        }
        Map<String, JsonNode> before = byType(released, was);
        Map<String, JsonNode> now = byType(today, is);
        Map<String, JsonNode> sent = way == Way.REQUEST ? before : now;
        Map<String, JsonNode> understood = way == Way.REQUEST ? now : before;
        for (String type : sent.keySet()) {
            if (understood.containsKey(type)) {
                if (!type.equals("null")) {
                    shape(place, before.get(type), now.get(type), way);
                }
            } else {
                check(
                        understood.containsKey(ANY),
                        place + (way == Way.REQUEST ? " can no longer be " : " can now be ") + type);
            }
        }
        open.remove(List.of(was, is));
    }

    private void shape(String place, JsonNode was, JsonNode is, Way way) {
        check(was.path("format").equals(is.path("format")), place + " has another format");
        if (is.has("enum")) {
            check(was.has("enum") || way == Way.RESPONSE, place + " now takes only some values");
            lacking(was.path("enum"), is.path("enum")).forEach(value -> breaks.add(place + " lost the value " + value));
        }
        if (way == Way.REQUEST) {
            lacking(is.path("required"), was.path("required"))
                    .forEach(name -> breaks.add(place + "." + name + " is now required"));
            check(!isClosed(is) || isClosed(was), place + " now refuses unknown fields");
        } else {
            lacking(was.path("required"), is.path("required"))
                    .forEach(name -> breaks.add(place + "." + name + " may now be absent"));
        }
        each(place + ".", was.path("properties"), is.path("properties"), (at, a, b) -> schema(at, a, b, way));
        for (String part : List.of("items", "additionalProperties")) {
            if (was.path(part).isObject()) {
                schema(place + "[]", was.get(part), is.path(part), way);
            }
        }
    }

    private void check(boolean holds, String otherwise) {
        if (!holds) {
            breaks.add(otherwise);
        }
    }

    /** The alternatives of a schema, by their JSON type. */
    private static Map<String, JsonNode> byType(JsonNode description, JsonNode reference) {
        JsonNode schema = resolved(description, reference);
        Map<String, JsonNode> alternatives = new LinkedHashMap<>();
        for (String keyword : List.of("anyOf", "oneOf")) {
            schema.path(keyword).forEach(each -> byType(description, each).forEach(alternatives::putIfAbsent));
        }
        schema.path("type").forEach(type -> alternatives.put(type.asText(), schema));
        if (alternatives.isEmpty()) {
            alternatives.put(schema.path("type").asText(ANY), schema);
        }
        return alternatives;
    }

    private static Map<String, JsonNode> parameters(JsonNode description, JsonNode operation) {
        Map<String, JsonNode> named = new LinkedHashMap<>();
        for (JsonNode reference : operation.path("parameters")) {
            JsonNode parameter = resolved(description, reference);
            named.put(
                    parameter.required("in").asText() + " "
                            + parameter.required("name").asText(),
                    parameter);
        }
        return named;
    }

    private static JsonNode resolved(JsonNode description, JsonNode node) {
        return node.has("$ref")
                ? description.requiredAt(node.get("$ref").asText().substring(1))
                : node;
    }

    private static List<String> lacking(JsonNode wanted, JsonNode present) {
        List<String> lacking = new ArrayList<>();
        wanted.forEach(value -> lacking.add(value.asText()));
        present.forEach(value -> lacking.remove(value.asText()));
        return lacking;
    }

    private static boolean isRequired(JsonNode node) {
        return node != null && node.path("required").asBoolean();
    }

    private static boolean isClosed(JsonNode schema) {
        return !schema.path("additionalProperties").asBoolean(true);
    }
}
