package dev.ambit.persistence.document;

import dev.ambit.domain.input.Text;
import java.io.Reader;
import java.io.StringReader;
import java.util.Map;
import java.util.regex.Pattern;

/** Parses YAML and JSON. A file that is not well formed, or is past a limit, throws {@link BadFile}. */
public final class Documents {
    static final int MAX_DEPTH = 32;

    private static final Pattern JSON_START = Pattern.compile("\\s*+\\{\\s*+[\"}]");

    /** Takes the items of the top-level lists as they are parsed, so that a large file is never held as a tree. */
    public interface Items {
        Items NONE = (key, item) -> false;

        /** Returns false to leave the item in the tree. */
        boolean take(String key, Node item);
    }

    private Documents() {}

    /** Reads YAML, or JSON even where tabs make it invalid YAML. */
    public static Node yaml(String text, Mistakes mistakes, Items items) {
        return yaml(text, mistakes, items, MAX_DEPTH);
    }

    /** For a format of others', whose files may be nested more deeply than Ambit's own. */
    public static Node yaml(String text, Mistakes mistakes, Items items, int maxDepth) {
        String source = text.startsWith("\uFEFF") ? text.substring(1) : text;
        return startsLikeJson(source) && (source.indexOf('\t') >= 0 || JsonParsing.isWellFormed(source))
                ? JsonParsing.parse(new StringReader(source), source, mistakes, items, maxDepth)
                : YamlParsing.parse(source, mistakes, items, maxDepth);
    }

    public static Node json(Reader text, Mistakes mistakes, Items items) {
        return JsonParsing.parse(text, "", mistakes, items, MAX_DEPTH);
    }

    public static boolean startsLikeJson(CharSequence text) {
        return JSON_START.matcher(text).lookingAt();
    }

    static void checkDepth(int depth, int maxDepth, Position at) {
        if (depth > maxDepth) {
            throw at.fatal("values are nested deeper than the limit of " + maxDepth + " levels");
        }
    }

    static void put(Map<String, Node.Member> members, Scalar key, Node value) {
        Node.Member first = members.putIfAbsent(key.text(), new Node.Member(key, value));
        if (first != null) {
            key.at()
                    .report("the key " + Text.quote(key.text()) + " is repeated; it is first on line "
                            + first.key().at().line());
        }
    }
}
