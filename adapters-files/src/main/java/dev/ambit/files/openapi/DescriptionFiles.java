package dev.ambit.files.openapi;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.persistence.document.Documents;
import dev.ambit.persistence.document.Mistakes;
import dev.ambit.persistence.document.Node;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The files of one description, and the {@code $ref}s between them. Nothing is fetched over the network. */
final class DescriptionFiles {
    private static final int MAX_DEPTH = 256;
    private static final int LONGEST_CHAIN = 32;

    private record Target(Path file, Node node) {}

    private final Function<Path, String> texts;
    private final Map<Path, Node> roots = new HashMap<>();
    private final List<Mistakes> mistakes = new ArrayList<>();

    DescriptionFiles(Function<Path, String> texts) {
        this.texts = texts;
    }

    /** Empty also where the value is null, or the node is no mapping. */
    static Optional<Node> member(Node node, String key) {
        return node instanceof Node.Mapping mapping
                ? Optional.ofNullable(mapping.members().get(key))
                        .map(Node.Member::value)
                        .filter(value -> !value.isNull())
                : Optional.empty();
    }

    Node root(Path file) {
        return roots.computeIfAbsent(file.toAbsolutePath().normalize(), key -> {
            Mistakes own = new Mistakes(file.toString());
            mistakes.add(own);
            return Documents.yaml(texts.apply(file), own, Documents.Items.NONE, MAX_DEPTH);
        });
    }

    /** The members of a path item, with those of the items that it refers to. */
    Map<String, Node.Member> resolved(Path file, Node item) {
        Map<String, Node.Member> members = new LinkedHashMap<>();
        Target at = new Target(file, item);
        for (int followed = 0; followed <= LONGEST_CHAIN; followed++) {
            if (!at.node().isNull()) {
                at.node().members("a path item").forEach(member -> members.putIfAbsent(member.name(), member));
            }
            Node.Member reference = members.remove("$ref");
            Path from = at.file();
            Optional<Target> next = reference == null
                    ? Optional.empty()
                    : reference.value().as("$ref", written -> follow(from, written));
            if (next.isEmpty()) {
                return members;
            }
            at = next.get();
        }
        throw item.at().fatal("this $ref leads in a circle, or through more than " + LONGEST_CHAIN + " others");
    }

    void throwIfMistaken() {
        mistakes.forEach(Mistakes::throwIfAny);
    }

    private Target follow(Path from, String written) {
        if (written.matches("(?s)([A-Za-z][A-Za-z0-9+.-]*:|//).*")) {
            throw new InvalidInput("", Text.quote(written) + " is not fetched; bundle the description first");
        }
        String[] parts = written.split("#", 2);
        Path file;
        Optional<Node> node;
        String pointer;
        try {
            file = parts[0].isEmpty() ? from : from.resolveSibling(decoded(parts[0]));
            pointer = parts.length < 2 ? "" : decoded(parts[1]);
            node = Optional.of(root(file));
        } catch (InvalidInput e) {
            throw new InvalidInput("", String.valueOf(e.getMessage()));
        } catch (IllegalArgumentException e) {
            throw new InvalidInput("", Text.quote(written) + " is not a valid reference");
        }
        String[] steps = pointer.split("/", -1);
        for (int i = 1; i < steps.length; i++) {
            String key = steps[i].replace("~1", "/").replace("~0", "~");
            node = node.flatMap(parent -> member(parent, key));
        }
        if (node.isEmpty() || !steps[0].isEmpty()) {
            throw new InvalidInput("", Text.quote(written) + " points to nothing");
        }
        return new Target(file, node.get());
    }

    private static String decoded(String part) {
        return URLDecoder.decode(part.replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
