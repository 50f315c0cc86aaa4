package dev.ambit.persistence.document;

import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds nodes from YAML's events, with aliases and merge keys resolved. */
final class YamlParsing {
    private static final Pattern FALSE_SPACE = Pattern.compile("(?m)^[ -]*+(?:[\\w.-]++:)?\u00a0");
    /** What all aliases together may stand for, counting each value and each of its characters. */
    private static final int MAX_ALIASED = 1_000_000;

    private static final String STRING_TAG = "tag:yaml.org,2002:str";

    private record Anchored(Node node, long size, int height) {}

    private final Iterator<Event> events;
    private final String source;
    private final Mistakes mistakes;
    private final Documents.Items items;
    private final int maxDepth;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private Position last;
    private long size;
    private long aliased;
    private int deepest;

    private YamlParsing(String source, Mistakes mistakes, Documents.Items items, int maxDepth) {
        // The scanner copies what it holds at each refill, so a small buffer makes one long value quadratic.
        LoadSettings settings = LoadSettings.builder()
                .setUseMarks(true)
                .setBufferSize(Math.max(1024, Math.min(source.length() + 1, 1 << 20)))
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        this.events = new Parse(settings).parseString(source).iterator();
        this.source = source;
        this.mistakes = mistakes;
        this.items = items;
        this.maxDepth = maxDepth;
        this.last = mistakes.at(1, 1);
    }

    static Node parse(String source, Mistakes mistakes, Documents.Items items, int maxDepth) {
        return new YamlParsing(source, mistakes, items, maxDepth).document();
    }

    private Node document() {
        next();
        if (next().getEventId() != Event.ID.DocumentStart) {
            throw mistakes.at(1, 1).fatal("the file is empty");
        }
        Node root = node(next(), 0, null);
        next();
        if (next().getEventId() == Event.ID.DocumentStart) {
            last.report("a second YAML document starts here; a file holds one");
        }
        return root;
    }

    /** The key is that of a top-level list whose items may be handed on. */
    private Node node(Event event, int depth, @Nullable String key) {
        Position at = last;
        Documents.checkDepth(depth, maxDepth, at);
        if (event instanceof AliasEvent alias) {
            return resolve(alias.getAlias().getValue(), depth, at);
        }
        var anchor = ((NodeEvent) event).getAnchor();
        long sizeBefore = size++;
        int deepestBefore = deepest;
        deepest = depth;
        Node node;
        Optional<String> tag;
        if (event instanceof ScalarEvent scalar) {
            size += scalar.getValue().length();
            boolean plain = scalar.isPlain() && scalar.getTag().isEmpty();
            node = new Scalar(at, scalar.getValue(), plain ? Scalar.Style.PLAIN : Scalar.Style.STRING, source);
            tag = scalar.getTag().filter(name -> !name.equals(STRING_TAG));
        } else {
            node = event.getEventId() == Event.ID.MappingStart
                    ? mapping(at, depth)
                    : sequence(at, depth, anchor.isPresent() ? null : key);
            tag = ((CollectionStartEvent) event).getTag();
        }
        if (tag.isPresent()) {
            // Ignoring the tag would read `when: ! resource.locked` as its opposite.
            at.report("YAML reads " + Text.quote(tag.get()) + " as a tag, and tags are not supported;"
                    + " put a value that starts with '!' in quotes");
            node = new Node.Broken(at);
        }
        if (anchor.isPresent()) {
            anchors.put(anchor.get().getValue(), new Anchored(node, size - sizeBefore, deepest - depth));
        }
        deepest = Math.max(deepest, deepestBefore);
        return node;
    }

    private Node resolve(String name, int depth, Position at) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            at.report("the alias " + Text.quote("*" + name) + " names no anchor that ends before it"
                    + (anchors.isEmpty() || name.contains(":")
                            ? "; put a value that starts with '*' in quotes"
                            : Spelling.hint(name, anchors.keySet())));
            return new Node.Broken(at);
        }
        size += anchored.size();
        aliased += anchored.size();
        if (aliased > MAX_ALIASED) {
            throw at.fatal("aliases repeat more than the limit of " + MAX_ALIASED + " characters");
        }
        deepest = Math.max(deepest, depth + anchored.height());
        Documents.checkDepth(deepest, maxDepth, at);
        return anchored.node();
    }

    private Node sequence(Position at, int depth, @Nullable String key) {
        List<Node> kept = new ArrayList<>();
        for (Event event = next(); event.getEventId() != Event.ID.SequenceEnd; event = next()) {
            Node item = node(event, depth + 1, null);
            if (key == null || !items.take(key, item)) {
                kept.add(item);
            }
        }
        return new Node.Sequence(at, kept);
    }

    private Node mapping(Position at, int depth) {
        Map<String, Node.Member> members = new LinkedHashMap<>();
        Map<String, Node.Member> merges = new HashMap<>();
        for (Event event = next(); event.getEventId() != Event.ID.MappingEnd; event = next()) {
            Node key = node(event, depth + 1, null);
            Node value = node(next(), depth + 1, depth == 0 && key instanceof Scalar name ? name.text() : null);
            if (key instanceof Scalar name) {
                boolean merge =
                        name.style() == Scalar.Style.PLAIN && name.text().equals("<<");
                Documents.put(merge ? merges : members, name, value);
            } else {
                key.text("a key");
            }
        }
        for (Node.Member merge : merges.values()) {
            for (Node merged : merge.value() instanceof Node.Sequence list ? list.items() : List.of(merge.value())) {
                merged.members("what '<<' merges").forEach(member -> members.putIfAbsent(member.name(), member));
            }
        }
        return new Node.Mapping(at, members);
    }

    private Event next() {
        try {
            Event event = events.next();
            last = at(event.getStartMark());
            return event;
        } catch (MarkedYamlEngineException e) {
            String context = e.getContextMark()
                    .map(mark -> " (" + e.getContext() + " that starts on line " + (mark.getLine() + 1) + ")")
                    .orElse("");
            throw at(e.getProblemMark()).fatal("not valid YAML: " + e.getProblem() + context + falseSpace());
        } catch (ReaderException e) {
            int index = Math.max(0, source.indexOf(e.getCodePoint()));
            int line = (int) source.substring(0, index + 1).lines().count();
            throw mistakes.at(line, index - source.lastIndexOf('\n', index))
                    .fatal(String.format("not valid YAML: the character U+%04X is not allowed", e.getCodePoint()));
        } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
            // The scanner lets some malformed escapes and characters through to the JDK.
            throw last.fatal("not valid YAML after this point: " + e.getMessage());
        }
    }

    /** Text copied from a web page has these, and nobody can see them. */
    private String falseSpace() {
        Matcher found = FALSE_SPACE.matcher(source);
        return found.find()
                ? "; line " + source.substring(0, found.end()).lines().count()
                        + " has a no-break space (U+00A0) where YAML needs a plain one"
                : "";
    }

    private Position at(Optional<Mark> mark) {
        return mark.map(at -> mistakes.at(at.getLine() + 1, at.getColumn() + 1)).orElse(last);
    }
}
