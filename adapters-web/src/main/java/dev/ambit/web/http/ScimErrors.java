package dev.ambit.web.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.ambit.domain.api.Internal;
import dev.ambit.web.json.Doc;
import dev.ambit.web.json.Json;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Under {@code /scim/v2} a problem is told as RFC 7644 has it. Its status is still that which {@link Problems} chose. */
@Internal
public final class ScimErrors {
    public static final String ROOT = "/scim/v2";
    public static final String MEDIA_TYPE = "application/scim+json";

    private static final List<String> SCHEMAS = List.of("urn:ietf:params:scim:api:messages:2.0:Error");

    /** An error on the wire. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @Doc("An RFC 7644 error")
    public record ScimErrorDto(
            List<String> schemas,
            String status,
            @JsonProperty("scimType") @Nullable String scimType,
            String detail) {}

    /** A bad request of a kind for which SCIM has a word. */
    public static final class Invalid extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final String scimType;

        public Invalid(String scimType, String detail) {
            super(detail, null, false, false);
            this.scimType = scimType;
        }

        Reply reply() {
            return new Reply(
                    400,
                    MEDIA_TYPE,
                    new ScimErrorDto(SCHEMAS, "400", scimType, String.valueOf(getMessage())),
                    Map.of());
        }
    }

    private ScimErrors() {}

    public static boolean covers(String path) {
        return (path + "/").startsWith(ROOT + "/");
    }

    /** SCIM has no 422. Its only conflict, other than of a deletion, is a name that is taken. */
    static Reply of(Reply reply, String method) {
        if (!(reply.body() instanceof Problems.ProblemDto problem)) {
            return reply;
        }
        int status = reply.status() == 422 ? 400 : reply.status();
        String type = status == 400 ? "invalidValue" : status == 409 && !method.equals("DELETE") ? "uniqueness" : null;
        return new Reply(
                status,
                MEDIA_TYPE,
                new ScimErrorDto(SCHEMAS, String.valueOf(status), type, problem.detail()),
                reply.headers());
    }

    static byte[] json(int status, String detail) {
        return Json.write(new ScimErrorDto(SCHEMAS, String.valueOf(status), null, detail));
    }
}
