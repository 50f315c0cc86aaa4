package dev.ambit.persistence.document;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.input.Timestamps;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value in a document. Each accessor takes the name by which a message calls the value; where the value is of
 * another kind, it notes a mistake and gives nothing.
 */
public sealed interface Node permits Scalar, Node.Sequence, Node.Mapping, Node.Broken {
    Position at();

    /** A list. */
    record Sequence(Position at, List<Node> items) implements Node {}

    /** Keys and their values, in the order of the file. */
    record Mapping(Position at, Map<String, Member> members) implements Node {}

    /** One key of a mapping, with its value. */
    record Member(Scalar key, Node value) {
        public String name() {
            return key.text();
        }
    }

    /** Stands for a value whose mistake is already noted. It reads as nothing, without another one. */
    record Broken(Position at) implements Node {}

    default boolean isNull() {
        return false;
    }

    /** In YAML any scalar but null is text, exactly as it is written: 0184, no, true. */
    default Optional<String> text(String what) {
        if (this instanceof Scalar scalar && !isNull()) {
            if (scalar.style() != Scalar.Style.JSON_LITERAL) {
                return Optional.of(scalar.text());
            }
            at().report(what + " must be text: put " + Text.quote(scalar.text()) + " in double quotes");
            return Optional.empty();
        }
        return mismatch(what, "text");
    }

    /** The text as a value of the domain. {@code make} refuses it by throwing {@link InvalidInput}. */
    default <T> Optional<T> as(String what, Function<String, T> make) {
        try {
            return text(what).map(make);
        } catch (InvalidInput e) {
            at().report(what + ": " + e.problem());
            return Optional.empty();
        }
    }

    default Optional<Instant> instant(String what) {
        return as(what, text -> Timestamps.parse("", this instanceof Scalar scalar ? scalar.asRfc3339() : text));
    }

    default Optional<Boolean> bool(String what) {
        return this instanceof Scalar scalar && scalar.value() instanceof Boolean value
                ? Optional.of(value)
                : mismatch(what, "true or false");
    }

    default Optional<String> oneOf(String what, List<String> choices) {
        return as(what, text -> {
            if (!choices.contains(text)) {
                throw new InvalidInput(
                        "",
                        Text.quote(text) + " is not one of " + String.join(", ", choices)
                                + Spelling.hint(text, choices));
            }
            return text;
        });
    }

    /** A constant, written in lower case. */
    default <E extends Enum<E>> Optional<E> constant(String what, Class<E> type) {
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        return oneOf(what, names).map(name -> Enum.valueOf(type, name.toUpperCase(Locale.ROOT)));
    }

    default List<Node> list(String what) {
        return this instanceof Sequence sequence
                ? sequence.items()
                : this.<List<Node>>mismatch(what, "a list").orElse(List.of());
    }

    /** A list that has something in it. {@code advice} ends the message about an empty one. */
    default List<Node> filledList(String what, String advice) {
        if (this instanceof Sequence sequence && sequence.items().isEmpty()) {
            at().report(what + " must not be an empty list; " + advice);
        }
        return list(what);
    }

    /** The members of a mapping whose keys the author chooses. */
    default Collection<Member> members(String what) {
        return this instanceof Mapping mapping
                ? mapping.members().values()
                : this.<List<Member>>mismatch(what, "a mapping of keys to values")
                        .orElse(List.of());
    }

    /** A mapping that may have only these keys. */
    default Fields fields(String what, List<String> keys) {
        return new Fields(this, what, keys);
    }

    /** The value as JSON would give it: a string, number, boolean, list, map or null. */
    default @Nullable Object value() {
        if (this instanceof Sequence sequence) {
            return sequence.items().stream().map(Node::value).toList();
        }
        if (this instanceof Mapping mapping) {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            mapping.members()
                    .forEach((name, member) -> values.put(name, member.value().value()));
            return values;
        }
        return null;
    }

    private <T> Optional<T> mismatch(String what, String expected) {
        if (this instanceof Scalar scalar) {
            at().report(what + " must be " + expected
                    + (isNull() ? ", but has no value" : ", not " + Text.quote(scalar.text())));
        } else if (!(this instanceof Broken)) {
            at().report(what + " must be " + expected + ", not " + (this instanceof Sequence ? "a list" : "a mapping"));
        }
        return Optional.empty();
    }
}
