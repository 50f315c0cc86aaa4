package dev.ambit.persistence.document;

import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A mapping with a fixed set of keys. Any other key is a mistake. */
public final class Fields {
    private final Node node;
    private final String what;
    private Map<String, Node.Member> members;

    Fields(Node node, String what, List<String> keys) {
        this.node = node;
        this.what = what;
        this.members = node instanceof Node.Mapping mapping ? mapping.members() : Map.of();
        for (Node.Member member : node.members(what)) {
            if (!keys.contains(member.name())) {
                String hint = Spelling.hint(member.name(), keys);
                member.key().at().report("unknown key " + Text.quote(member.name()) + " in " + what + hint);
                if (hint.endsWith("?")) {
                    // Read as the key that was meant, a typo is one mistake instead of the cause of many.
                    members = new HashMap<>(members);
                    members.putIfAbsent(Spelling.meant(member.name(), keys).orElseThrow(), member);
                }
            }
        }
    }

    public Position at() {
        return node.at();
    }

    /** The value of a key that is there, even if it is null. */
    public Optional<Node> given(String key) {
        return Optional.ofNullable(members.get(key)).map(Node.Member::value);
    }

    /** For a key where null means the same as leaving it out. */
    public Optional<Node> optional(String key) {
        return given(key).filter(value -> !value.isNull());
    }

    /** A key that is missing is a mistake, and reads as {@link Node.Broken}. */
    public Node required(String key) {
        Node.Member member = members.get(key);
        if (member == null && node instanceof Node.Mapping) {
            at().report(what + " needs '" + key + "'");
        }
        return member == null ? new Node.Broken(at()) : member.value();
    }

    /** Empty where the key is missing or null. */
    public List<Node> list(String key) {
        return optional(key).map(value -> value.list(key)).orElse(List.of());
    }

    /** Empty where the key is missing or null. */
    public Collection<Node.Member> members(String key) {
        return optional(key).map(value -> value.members(key)).orElse(List.of());
    }

    /** Free text; empty where the key is missing or null. */
    public String prose(String key) {
        return optional(key)
                .flatMap(value -> value.as(key, text -> Text.prose(key, text)))
                .orElse("");
    }

    /** Null is a mistake: the author meant to say something. */
    public boolean flag(String key, boolean whenMissing) {
        return given(key).flatMap(value -> value.bool(key)).orElse(whenMissing);
    }
}
