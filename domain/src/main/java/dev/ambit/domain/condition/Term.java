package dev.ambit.domain.condition;

import dev.ambit.domain.input.Timestamps;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An operand of a condition. */
public sealed interface Term {

    /** Whose attribute it is. */
    enum Source {
        SUBJECT,
        RESOURCE,
        SCOPE,
        ACTION,
        CONTEXT,
        GRANT;

        /** The variable that a policy file writes, such as {@code resource}. */
        public String variable() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An attribute that is still to be looked up. */
    record Attribute(Source source, String name, AttributeType type) implements Term {
        public static final String ID = "id";
        public static final Attribute SUBJECT_ID = new Attribute(Source.SUBJECT, ID, AttributeType.STRING);
        public static final Attribute RESOURCE_ID = new Attribute(Source.RESOURCE, ID, AttributeType.STRING);

        /** The term for this attribute's value; unknown for null. A value of another type throws. */
        public Term valued(@Nullable Object raw) {
            if (raw instanceof String && type == AttributeType.STRING) {
                return new Literal(raw); // Text was checked where it came in.
            }
            return raw == null ? Unknown.VALUE : new Literal(type.read(name, raw));
        }

        @Override
        public String toString() {
            return source.variable() + "." + name;
        }
    }

    /** A value of one of the {@link AttributeType}s or, on the right of {@code in}, a list of values of one type. */
    record Literal(Object value) implements Term {}

    /** The instant of the decision, moved by an offset. */
    record Now(Duration offset) implements Term {}

    /** The value of an attribute that is absent or null. */
    enum Unknown implements Term {
        VALUE
    }

    default Term bind(Facts facts) {
        if (this instanceof Attribute attribute) {
            return facts.valueOf(attribute);
        }
        return this instanceof Now now
                ? new Literal(Timestamps.toMicros(facts.now().plus(now.offset())))
                : this;
    }
}
