package dev.ambit.domain.condition;

import dev.ambit.domain.api.Internal;
import java.util.Arrays;
import java.util.List;

/**
 * An immutable tree that is true, false or unknown. Build nodes with the static methods, which fold what is already
 * decided, so that a tree with no open attribute is always a {@link Constant}.
 */
public sealed interface Condition {

    /** Puts in what the facts know and folds the rest. */
    Condition bind(Facts facts);

    <R> R accept(Visitor<R> visitor);

    /** Reads a tree. It has no defaults, so a new kind of node stops the build at each reader that lacks it. */
    @Internal
    interface Visitor<R> {
        R constant(Constant node);

        R all(All node);

        R any(Any node);

        R not(Not node);

        R compare(Compare node);

        R in(In node);

        R match(Match node);

        R lists(Lists node);

        R has(Has node);

        R within(Within node);
    }

    /** The three truth values. */
    enum Constant implements Condition {
        TRUE,
        FALSE,
        UNKNOWN;

        public static Constant of(boolean value) {
            return value ? TRUE : FALSE;
        }

        @Override
        public Condition bind(Facts facts) {
            return this;
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.constant(this);
        }
    }

    /** False if any part is false, else unknown if any is unknown, else true. */
    record All(List<Condition> parts) implements Condition {
        @Override
        public Condition bind(Facts facts) {
            return Junction.AND.fold(parts, facts);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.all(this);
        }
    }

    /** True if any part is true, else unknown if any is unknown, else false. */
    record Any(List<Condition> parts) implements Condition {
        @Override
        public Condition bind(Facts facts) {
            return Junction.OR.fold(parts, facts);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.any(this);
        }
    }

    /** Swaps true and false; unknown stays unknown. */
    record Not(Condition part) implements Condition {
        @Override
        public Condition bind(Facts facts) {
            return not(part.bind(facts));
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.not(this);
        }
    }

    /** Two operands of one type, or two numbers. */
    record Compare(Comparison operator, Term left, Term right) implements Condition {
        @Override
        public Condition bind(Facts facts) {
            return compare(operator, left.bind(facts), right.bind(facts));
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.compare(this);
        }
    }

    /** Membership in a list. An unknown element is unknown even in an empty list. */
    record In(Term element, Term list) implements Condition {
        @Override
        public Condition bind(Facts facts) {
            return in(element.bind(facts), list.bind(facts));
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.in(this);
        }
    }

    /** A test of one string against another, letter for letter. */
    record Match(TextTest test, Term text, Term part) implements Condition {
        @Override
        public Condition bind(Facts facts) {
            return match(test, text.bind(facts), part.bind(facts));
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.match(this);
        }
    }

    /** A test of one list against another. It is unknown if either is, even beside an empty one. */
    @Internal
    record Lists(ListTest test, Term first, Term second) implements Condition {
        @Override
        public Condition bind(Facts facts) {
            return lists(test, first.bind(facts), second.bind(facts));
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.lists(this);
        }
    }

    /** Whether an attribute has a value; never unknown. */
    record Has(Term.Attribute attribute) implements Condition {
        @Override
        public Condition bind(Facts facts) {
            Term value = facts.valueOf(attribute);
            return value instanceof Term.Attribute ? this : Constant.of(value instanceof Term.Literal);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.has(this);
        }
    }

    /** Whether the scope that an attribute names, or any of those it lists, lies in a region. */
    record Within(Term.Attribute attribute, Region region) implements Condition {
        @Override
        public Condition bind(Facts facts) {
            Term value = facts.valueOf(attribute);
            if (!(value instanceof Term.Literal literal)) {
                return value instanceof Term.Unknown ? Constant.UNKNOWN : this;
            }
            return Constant.of(
                    literal.value() instanceof List<?> places
                            ? places.stream().anyMatch(place -> region.contains((String) place))
                            : region.contains((String) literal.value()));
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.within(this);
        }
    }

    static Condition all(List<Condition> parts) {
        return Junction.AND.fold(parts, null);
    }

    static Condition all(Condition... parts) {
        return all(Arrays.asList(parts));
    }

    /** {@link #all} for two, which allocates nothing where one of them is true. */
    static Condition both(Condition first, Condition second) {
        if (first == Constant.TRUE || second == Constant.TRUE) {
            return first == Constant.TRUE ? second : first;
        }
        return all(first, second);
    }

    static Condition any(List<Condition> parts) {
        return Junction.OR.fold(parts, null);
    }

    static Condition any(Condition... parts) {
        return any(Arrays.asList(parts));
    }

    static Condition not(Condition part) {
        if (part instanceof Constant constant) {
            return constant == Constant.UNKNOWN ? constant : Constant.of(constant == Constant.FALSE);
        }
        return part instanceof Not not ? not.part() : new Not(part);
    }

    static Condition compare(Comparison operator, Term left, Term right) {
        if (left instanceof Term.Literal a && right instanceof Term.Literal b) {
            return Constant.of(operator.holds(a.value(), b.value()));
        }
        return eitherIsUnknown(left, right) ? Constant.UNKNOWN : new Compare(operator, left, right);
    }

    static Condition in(Term element, Term list) {
        if (element instanceof Term.Literal a && list instanceof Term.Literal b) {
            return Constant.of(((List<?>) b.value()).stream().anyMatch(item -> Comparison.same(a.value(), item)));
        }
        return eitherIsUnknown(element, list) ? Constant.UNKNOWN : new In(element, list);
    }

    static Condition match(TextTest test, Term text, Term part) {
        if (text instanceof Term.Literal a && part instanceof Term.Literal b) {
            return Constant.of(test.holds((String) a.value(), (String) b.value()));
        }
        return eitherIsUnknown(text, part) ? Constant.UNKNOWN : new Match(test, text, part);
    }

    @Internal
    static Condition lists(ListTest test, Term first, Term second) {
        if (first instanceof Term.Literal a && second instanceof Term.Literal b) {
            return Constant.of(test.holds((List<?>) a.value(), (List<?>) b.value()));
        }
        if (eitherIsUnknown(first, second)) {
            return Constant.UNKNOWN;
        }
        // The order of an overlap means nothing, so its readers need only know one.
        return test == ListTest.OVERLAPS && first instanceof Term.Literal
                ? new Lists(test, second, first)
                : new Lists(test, first, second);
    }

    private static boolean eitherIsUnknown(Term left, Term right) {
        return left instanceof Term.Unknown || right instanceof Term.Unknown;
    }
}
