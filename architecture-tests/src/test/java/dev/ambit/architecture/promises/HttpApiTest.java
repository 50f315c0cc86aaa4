package dev.ambit.architecture.promises;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ambit.bootstrap.support.TestServer;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HttpApiTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @ParameterizedTest
    @MethodSource("dev.ambit.architecture.promises.Release#all")
    void everyReleasedRouteParameterFieldAndStatusIsStillThere(Release release) throws IOException {
        try (TestServer ambit =
                TestServer.example("co2").flags("--app", "carbon").start()) {
            JsonNode today = ambit.anonymous().get("/openapi.json").expect(200).json();

            // Null only in a grant to holders, and there is none until someone uses what the first release lacked.
            ObjectNode subject = (ObjectNode) today.requiredAt("/components/schemas/Grant/properties/subject");
            assertThat(subject.get("type")).hasToString("[\"string\",\"null\"]");
            if (release.equals(Release.first())) {
                subject.put("type", "string");
            }
            assertThat(HttpApi.breaks(description(release), today))
                    .as("Keep what %s had, and make a new parameter or field of a request optional", release)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        /paths/~1v1~1grants                                        |                       | /v1/grants is gone
        /paths/~1v1~1grants/post                                   |                       | /v1/grants post is gone
        /paths/~1v1~1grants/get/parameters/0/name                  | "holder"              | get query subject is gone
        /paths/~1v1~1grants/get/parameters/0/required              | true                  | get query subject is now required
        /paths/~1v1~1grants/get/parameters/0/schema/type           | "integer"             | subject $ can no longer be string
        /paths/~1v1~1grants/get/x-ambit-access                     | "public"              | has another kind of access
        /paths/~1v1~1grants/get/x-ambit-permissions                | ["ambit.grants:edit"] | no longer takes ambit.grants:view
        /paths/~1v1~1grants/post/responses/201                     |                       | post 201 is gone
        /paths/~1v1~1grants/post/responses/201/headers/ETag        |                       | 201 ETag is gone
        /paths/~1v1~1import/post/requestBody/content/text~1csv     |                       | body text/csv is gone
        /components/schemas/TokenInput/properties/scope            |                       | $.scope is gone
        /components/schemas/TokenInput/properties/scope/type       | "string"              | $.scope can no longer be null
        /components/schemas/TokenInput/properties/name/enum        | ["a"]                 | $.name now takes only some values
        /components/schemas/TokenInput/required                    | ["name", "scope"]     | $.scope is now required
        /components/schemas/Action/additionalProperties            | false                 | $.action now refuses unknown fields
        /components/schemas/Allowance/properties/reach/enum        | ["scope", null]       | reach lost the value global
        /components/schemas/Grant/properties/reason                |                       | $.items[].reason is gone
        /components/schemas/AuditRecord/properties/caller/type     | ["string", "null"]    | caller can now be null
        /components/schemas/AuditRecord/properties/at/format       | "date"                | at has another format
        /components/schemas/AuditRecord/required                   | ["id"]                | caller may now be absent
        /components/schemas/Problem/properties/detail              |                       | 403 application/problem+json $.detail is gone
        """)
    void aChangeThatAClientWouldTripOverIsCaught(String place, String value, String report) throws IOException {
        assertThat(breaksAfterSetting(place, value)).anyMatch(line -> line.endsWith(report));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        /paths/~1v1~1grants/put                             | {}
        /paths/~1v1~1grants/post/responses/415              | {}
        /components/schemas/Grant/properties/note           | {"type": "string"}
        /components/schemas/TokenInput/properties/note      | {"type": "object", "required": ["text"]}
        /components/schemas/TokenInput/properties/name/type | ["string", "null"]
        /components/schemas/TokenInput/required             | []
        """)
    void anAdditionPasses(String place, String value) throws IOException {
        assertThat(breaksAfterSetting(place, value)).isEmpty();
    }

    /** With no value, the place is removed. */
    private static List<String> breaksAfterSetting(String place, String value) throws IOException {
        JsonNode released = description(Release.first());
        JsonNode changed = released.deepCopy();
        JsonPointer pointer = JsonPointer.compile(place);
        ObjectNode parent = (ObjectNode) changed.requiredAt(pointer.head());
        if (value == null) {
            parent.remove(pointer.last().getMatchingProperty());
        } else {
            parent.set(pointer.last().getMatchingProperty(), JSON.readTree(value));
        }
        return HttpApi.breaks(released, changed);
    }

    private static JsonNode description(Release release) throws IOException {
        return JSON.readTree(release.file(Release.OPENAPI).toFile());
    }
}
