package dev.ambit.web.http;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A successful answer. The body is a DTO, bytes, a {@link Streamed} or nothing. */
public record Reply(int status, String mediaType, @Nullable Object body, Map<String, String> headers) {
    public static final String JSON = "application/json";
    static final int SWITCHING_PROTOCOLS = 101;

    /** A body that is written as it is made. */
    public interface Streamed {
        void writeTo(OutputStream out) throws IOException;
    }

    public static Reply ok(Object dto) {
        return json(200, dto);
    }

    public static Reply json(int status, Object dto) {
        return new Reply(status, JSON, dto, Map.of());
    }

    public static Reply bytes(String mediaType, byte[] content) {
        return new Reply(200, mediaType, content, Map.of());
    }

    public static Reply noContent() {
        return new Reply(204, JSON, null, Map.of());
    }

    /** A file that a browser saves and never renders. */
    public static Reply download(String fileName, String mediaType, Streamed content) {
        String plain = fileName.replaceAll("[^A-Za-z0-9._-]", "_");
        String exact = plain.equals(fileName)
                ? ""
                : "; filename*=UTF-8''" + segment(fileName).replace("*", "%2A");
        return new Reply(
                200,
                mediaType,
                content,
                Map.of("Content-Disposition", "attachment; filename=\"" + plain + "\"" + exact));
    }

    /** A DTO with the entity tag that {@code If-Match} takes. */
    public static Reply tagged(int status, Object dto) {
        return json(status, dto).with("ETag", EntityTags.of(dto));
    }

    /** Says where the created thing now is. */
    public Reply at(String collection, String id) {
        return with("Location", collection + "/" + segment(id));
    }

    public Reply with(String header, String value) {
        Map<String, String> more = new LinkedHashMap<>(headers);
        more.put(header, value);
        return new Reply(status, mediaType, body, more);
    }

    /** Any text, percent-encoded for a path segment or a header. */
    public static String segment(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
