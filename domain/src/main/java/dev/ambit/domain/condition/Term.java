package dev.ambit.domain.condition;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.Timestamps;
import java.time.Duration;
import java.util.List;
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

        /** Marks an owner's own field. No declared name has it, so an attribute called {@code type} stays apart. */
        private static final String OWN = "/";

        public static final Attribute SUBJECT_TYPE = new Attribute(Source.SUBJECT, OWN + "type", AttributeType.STRING);
        public static final Attribute SCOPE_ID = new Attribute(Source.SCOPE, OWN + ID, AttributeType.STRING);
        public static final Attribute SCOPE_TYPE = new Attribute(Source.SCOPE, OWN + "type", AttributeType.STRING);

        /** Whether it is one of the three above, which a policy reads without declaring them. */
        public boolean isOwnField() {
            return name.startsWith(OWN);
        }

        /** The term for this attribute's value; unknown for null. A value of another type throws. */
        public Term valued(@Nullable Object raw) {
            if (raw instanceof String && type == AttributeType.STRING) {
                return new Literal(raw); // Text was checked where it came in.
            }
            return raw == null ? Unknown.VALUE : new Literal(type.read(name, raw));
        }

        @Override
        public String toString() {
            return source.variable() + "." + (isOwnField() ? name.substring(OWN.length()) : name);
        }
    }

    /** A value of one of the {@link AttributeType}s or, on the right of {@code in}, a list of values of one type. */
    record Literal(Object value) implements Term {}

    /** The instant of the decision, moved by an offset. */
    record Now(Duration offset) implements Term {}

    /** How many elements a list has. */
    @Internal
    record Size(Attribute list) implements Term {
        @Override
        public Term bind(Facts facts) {
            Term value = facts.valueOf(list);
            if (value instanceof Literal literal) {
                return new Literal((long) ((List<?>) literal.value()).size());
            }
            return value instanceof Unknown ? value : this;
        }

        @Override
        public String toString() {
            return "size(" + list + ")";
        }
    }

    /**
     * A formula that still waits for an input.
     *
     * @param values for each of its inputs, the value that was put in or else the input itself
     */
    @Internal
    record Computed(Formula formula, List<Term> values) implements Term {
        /** The formula's value, if it has no inputs. */
        public static Term of(Formula formula) {
            return folded(formula, formula.inputs());
        }

        @Override
        public Term bind(Facts facts) {
            if (facts.isLookingAhead() && readsClock()) {
                return Unknown.VALUE;
            }
            return folded(
                    formula, values.stream().map(value -> value.bind(facts)).toList());
        }

        public boolean readsClock() {
            return values.stream().anyMatch(Now.class::isInstance);
        }

        private static Term folded(Formula formula, List<Term> values) {
            boolean open = false;
            for (int i = 0; i < values.size(); i++) {
                Term value = values.get(i);
                if (value instanceof Unknown && !formula.tests(formula.inputs().get(i))) {
                    return value;
                }
                open |= value instanceof Attribute || value instanceof Now;
            }
            return open ? new Computed(formula, values) : formula.evaluate(values);
        }
    }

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
