package dev.ambit.persistence.document;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Builds nodes from strict JSON. */
final class JsonParsing {
    private static final JsonFactory JSON = new JsonFactory();
    /** The parts of Jackson's messages that speak to a programmer. */
    private static final Pattern INTERNALS = Pattern.compile(
            "(?s)(?: \\((?:start marker|for \\w+ starting) at| \\(not recognized as one|: enable `|, from `).*");

    private final JsonParser parser;
    private final String source;
    private final Mistakes mistakes;
    private final Documents.Items items;
    private final int maxDepth;

    private JsonParsing(JsonParser parser, String source, Mistakes mistakes, Documents.Items items, int maxDepth) {
        this.parser = parser;
        this.source = source;
        this.mistakes = mistakes;
        this.items = items;
        this.maxDepth = maxDepth;
    }

    static Node parse(Reader text, String source, Mistakes mistakes, Documents.Items items, int maxDepth) {
        try (JsonParser parser = JSON.createParser(text)) {
            return new JsonParsing(parser, source, mistakes, items, maxDepth).document();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static boolean isWellFormed(String text) {
        try (JsonParser parser = JSON.createParser(text)) {
            parser.nextToken();
            return parser.skipChildren().nextToken() == null;
        } catch (IOException e) {
            return false;
        }
    }

    private Node document() throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw mistakes.at(1, 1).fatal("the file is empty");
            }
            Node root = node(0, "");
            if (parser.nextToken() != null) {
                here().report("a second JSON value starts here; a file holds one");
            }
            return root;
        } catch (JsonProcessingException e) {
            throw at(requireNonNullElse(e.getLocation(), parser.currentLocation()))
                    .fatal("not valid JSON: "
                            + INTERNALS.matcher(e.getOriginalMessage()).replaceFirst(""));
        }
    }

    private Node node(int depth, String key) throws IOException {
        Position at = here();
        Documents.checkDepth(depth, maxDepth, at);
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, Node.Member> members = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                Scalar name = new Scalar(here(), parser.currentName(), Scalar.Style.STRING, source);
                parser.nextToken();
                Documents.put(members, name, node(depth + 1, name.text()));
            }
            return new Node.Mapping(at, members);
        }
        if (token == JsonToken.START_ARRAY) {
            List<Node> kept = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                Node item = node(depth + 1, "");
                if (depth != 1 || !items.take(key, item)) {
                    kept.add(item);
                }
            }
            return new Node.Sequence(at, kept);
        }
        return new Scalar(
                at,
                parser.getText(),
                token == JsonToken.VALUE_STRING ? Scalar.Style.STRING : Scalar.Style.JSON_LITERAL,
                source);
    }

    private Position here() {
        return at(parser.currentTokenLocation());
    }

    private Position at(JsonLocation location) {
        return mistakes.at(Math.max(0, location.getLineNr()), Math.max(0, location.getColumnNr()));
    }
}
