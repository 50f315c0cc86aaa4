package dev.ambit.web.openapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ambit.web.http.RouteAccess;

/** The headers that many routes share. */
enum Header {
    REQUEST_ID("X-Request-ID", "Echoed, or generated if not sent. Every audit record of the request has it."),
    MIN_REVISION("Ambit-Min-Revision", "The `Ambit-Revision` of a write that this request must see, on any node"),
    REVISION("Ambit-Revision", "The revision that holds this write"),
    ETAG("ETag", "The version that `If-Match` takes"),
    IF_MATCH("If-Match", "Act only if the `ETag` is still this one"),
    IF_NONE_MATCH("If-None-Match", "With `*`, act only if there is no such record yet"),
    FORWARDED_METHOD(RouteAccess.Forwarded.METHOD, "The method of the request that the proxy asks about"),
    FORWARDED_URI(RouteAccess.Forwarded.URI, "Its path and query, as the client sent them"),
    SUBJECT(
            RouteAccess.Forwarded.SUBJECT,
            "The caller's id, percent-encoded; absent if a public entry had no valid token"),
    AUTHENTICATE("WWW-Authenticate", "The bearer challenge"),
    ACCEPTED_PERMISSIONS("X-Accepted-Permissions", "The missing permission, if the policy says `denials: named`"),
    RETRY_AFTER("Retry-After", "Seconds to wait");

    private final String spelling;
    private final String meaning;

    Header(String spelling, String meaning) {
        this.spelling = spelling;
        this.meaning = meaning;
    }

    ObjectNode asParameter() {
        return described(Schemas.object().put("name", spelling).put("in", "header"), meaning);
    }

    void addTo(ObjectNode response) {
        described(response.withObjectProperty("headers").putObject(spelling), meaning);
    }

    static ObjectNode described(ObjectNode header, String meaning) {
        header.put("description", meaning).putObject("schema").put("type", "string");
        return header;
    }
}
