package dev.ambit.bootstrap.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.ambit.bootstrap.support.Client;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A served OpenAPI description, against which a JSON Schema validator holds requests and answers. */
final class Description {
    private static final SchemaRegistry VALIDATOR = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            registry -> registry.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

    record Operation(String method, String path, JsonNode told) {
        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    private final JsonNode document;
    private final ObjectNode closed;

    Description(JsonNode document) {
        this.document = document;
        // Clients are told that answers may gain fields, but here a field that is not described is a mistake.
        this.closed = document.get("components").deepCopy();
        closed.get("schemas").forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
    }

    List<Operation> operations() {
        List<Operation> all = new ArrayList<>();
        document.get("paths")
                .forEachEntry((path, item) -> item.forEachEntry(
                        (method, told) -> all.add(new Operation(method.toUpperCase(Locale.ROOT), path, told))));
        return all;
    }

    Operation operation(String name) {
        return operations().stream()
                .filter(operation -> operation.toString().equals(name))
                .findFirst()
                .orElseThrow();
    }

    List<String> mistakes(JsonNode schema, JsonNode value) {
        ObjectNode whole = schema.deepCopy();
        whole.set("components", closed);
        return VALIDATOR.getSchema(whole).validate(value).stream()
                .map(Object::toString)
                .toList();
    }

    /** Fails unless the status, the headers, the media type and the body are as described. */
    void hold(Operation operation, Client.Answer answer) {
        JsonNode response = operation.told().get("responses").path(String.valueOf(answer.status()));
        assertThat(response.isObject())
                .as("%s describes %s: %s", operation, answer.status(), answer.text())
                .isTrue();
        JsonNode told =
                response.has("$ref") ? document.at(response.get("$ref").asText().substring(1)) : response;
        Stream.of("ETag", "Ambit-Revision", "X-Request-ID", "WWW-Authenticate")
                .forEach(header -> assertThat(answer.header(header) != null)
                        .as("whether %s sends %s", operation, header)
                        .isEqualTo(told.get("headers").has(header)));
        if (!told.has("content")) {
            assertThat(answer.text()).as("the body of %s", operation).isEmpty();
            return;
        }
        String type = answer.header("Content-Type").split(";", -1)[0];
        assertThat(told.get("content").fieldNames())
                .toIterable()
                .as("%s", operation)
                .contains(type);
        if (type.endsWith("/json") || type.endsWith("+json")) {
            assertThat(mistakes(told.get("content").get(type).get("schema"), answer.json()))
                    .as("the answer of %s", operation)
                    .isEmpty();
        }
    }
}
