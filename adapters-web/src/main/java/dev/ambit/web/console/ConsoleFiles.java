package dev.ambit.web.console;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.input.Refused;
import dev.ambit.application.state.Fingerprint;
import dev.ambit.web.http.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The console's files in the jar. */
final class ConsoleFiles {
    /** The only dot is that of the extension, so a name cannot hold ".." and leave the folder. */
    private static final Pattern NAME = Pattern.compile("[a-z0-9-]{1,40}(?:/[a-z0-9-]{1,40})?\\.(js|css|svg)");

    private static final Map<String, String> MEDIA_TYPES =
            Map.of("js", "text/javascript; charset=utf-8", "css", "text/css; charset=utf-8", "svg", "image/svg+xml");

    private ConsoleFiles() {}

    static Reply page() {
        return Reply.bytes("text/html; charset=utf-8", read("index.html"));
    }

    /** A browser keeps the file but asks each time, so an upgrade never leaves it with scripts of two versions. */
    static Reply asset(String name, @Nullable String knownTag) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            throw Refused.notFound("file", name);
        }
        byte[] content = read(name);
        String tag = '"' + Fingerprint.of(content).substring(0, 32) + '"';
        Reply reply = tag.equals(knownTag)
                ? new Reply(304, Reply.JSON, null, Map.of())
                : Reply.bytes(requireNonNull(MEDIA_TYPES.get(parts.group(1))), content);
        return reply.with("ETag", tag).with("Cache-Control", "no-cache");
    }

    private static byte[] read(String name) {
        try (InputStream content = ConsoleFiles.class.getResourceAsStream("/console/" + name)) {
            if (content == null) {
                throw Refused.notFound("file", name);
            }
            return content.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
