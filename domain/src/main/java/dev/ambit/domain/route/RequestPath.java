package dev.ambit.domain.route;

import dev.ambit.domain.input.InvalidInput;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** Splits a path into its segments and decodes each once. */
final class RequestPath {
    static final int MAX_LENGTH = 8192;

    private static final Pattern ENCODED_TWICE = Pattern.compile("(?i)%(?:2e|2f|5c)");
    private static final Pattern ENCODED_DELIMITER = Pattern.compile("(?i)%(?:2[146-9a-c]|3[ad]|40)");

    private RequestPath() {}

    /**
     * The segments of a URI that {@link #ofUri} accepts, with NUL for each encoded delimiter such as {@code %3A}. RFC 3986
     * makes that differ from the delimiter itself, and only some routers agree.
     */
    static List<String> withoutEncodedDelimiters(String uri) {
        return split(uri.split("\\?", 2)[0]).stream()
                .map(written -> unescape(ENCODED_DELIMITER.matcher(written).replaceAll("%00")))
                .toList();
    }

    /** The query is dropped unread. */
    static List<String> ofUri(String uri) {
        if (uri.indexOf(' ') >= 0) {
            // Two headers that were joined on the way could otherwise hide the second URI in the query of the first.
            throw refused("or its query has a space that is not percent-encoded");
        }
        int query = uri.indexOf('?');
        String path = query < 0 ? uri : uri.substring(0, query);
        if (path.chars().anyMatch(c -> c > '~')) {
            throw refused("has a character outside ASCII that is not percent-encoded");
        }
        return split(path).stream().map(RequestPath::decode).toList();
    }

    /** The segments as they are written, without a trailing slash. */
    static List<String> split(String path) {
        if (path.length() > MAX_LENGTH) {
            throw refused("is longer than the limit of " + MAX_LENGTH + " characters");
        }
        if (!path.startsWith("/")) {
            throw refused("must start with '/'");
        }
        if (path.contains("//")) {
            throw refused("has a doubled slash");
        }
        if (path.chars().anyMatch(c -> c == ' ' || c == '#' || c == '?')) {
            throw refused("has a space, '#' or '?' that is not percent-encoded");
        }
        List<String> segments = List.of(path.substring(1).split("/", -1));
        return path.endsWith("/") ? segments.subList(0, segments.size() - 1) : segments;
    }

    static String decode(String written) {
        String segment = written.indexOf('%') < 0 ? written : unescape(written);
        if (segment.equals(".") || segment.equals("..")) {
            throw refused("has a dot segment");
        }
        if (segment.chars().anyMatch(c -> c == '/' || c == '\\' || c == ';' || Character.isISOControl(c))) {
            throw refused("has an encoded slash, a backslash, a ';' or a control character");
        }
        if (ENCODED_TWICE.matcher(segment).find()) {
            throw refused("has a dot, a slash or a backslash that is encoded twice");
        }
        return segment;
    }

    private static String unescape(String written) {
        ByteBuffer in = StandardCharsets.UTF_8.encode(written);
        ByteBuffer out = ByteBuffer.allocate(in.remaining());
        while (in.hasRemaining()) {
            byte next = in.get();
            out.put(next == '%' ? (byte) (hexDigit(in) * 16 + hexDigit(in)) : next);
        }
        try {
            return StandardCharsets.UTF_8.newDecoder().decode(out.flip()).toString();
        } catch (CharacterCodingException e) {
            throw refused("is not UTF-8 once decoded");
        }
    }

    private static int hexDigit(ByteBuffer in) {
        int digit = in.hasRemaining() ? in.get() : -1;
        if (!HexFormat.isHexDigit(digit)) {
            throw refused("has a '%' that two hexadecimal digits do not follow");
        }
        return HexFormat.fromHexDigit(digit);
    }

    static InvalidInput refused(String problem) {
        return new InvalidInput("", "the path " + problem);
    }
}
