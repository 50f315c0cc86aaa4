package dev.ambit.domain.route;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What stands between two slashes of a pattern. The text is a decoded literal, a parameter's name, or the whole of a
 * mixed segment.
 */
public record Segment(Kind kind, String text) {
    /** What a segment matches. */
    public enum Kind {
        /** Matches its own text. */
        LITERAL,
        /** {@code {name}} matches one segment. */
        PARAMETER,
        /** {@code {name...}} matches one or more segments, to the end of the path. */
        REST,
        /** {@code {name}:cancel} matches one segment that has that text around its parameters. */
        MIXED
    }

    private static final List<Kind> NARROWEST_FIRST = List.of(Kind.LITERAL, Kind.MIXED, Kind.PARAMETER, Kind.REST);

    /** The narrower first. Only segments of one kind, and for mixed ones of one shape, are level. */
    static final Comparator<Segment> PRECEDENCE = Comparator.<Segment>comparingInt(
                    segment -> NARROWEST_FIRST.indexOf(segment.kind))
            .thenComparingInt(
                    segment -> segment.kind == Kind.MIXED ? -segment.template().textLength() : 0)
            .thenComparing(
                    segment -> segment.kind == Kind.MIXED ? segment.template().shape() : "");

    private static final Pattern PARAMETER = Pattern.compile("\\{([^{}]*?)(\\.\\.\\.)?}");
    private static final Pattern ENCODED_BRACE = Pattern.compile("(?i)%7[bd]");

    /** How gateways and routers write the rest of a path: {@code {proxy+}}, {@code {path*}} or {@code {*path}}. */
    private static final Pattern GREEDY = Pattern.compile("\\{(?:\\*{1,2}[\\w-]+|[\\w-]+(?:[+*]|\\.\\.\\.))}");

    static Segment parse(String written) {
        Matcher parameter = PARAMETER.matcher(written);
        if (parameter.matches()) {
            return new Segment(
                    parameter.group(2) == null ? Kind.PARAMETER : Kind.REST, Text.name("", parameter.group(1)));
        }
        if (!written.contains("*") && !written.startsWith(":") && !written.contains("...}")) {
            if (!written.contains("{") && !written.contains("}")) {
                return literal(RequestPath.decode(written));
            }
            Optional<Segment> mixed = mixed(written);
            if (mixed.isPresent()) {
                mixed.get().names().forEach(name -> Text.name("", name));
                return mixed.get();
            }
        }
        throw new InvalidInput(
                "",
                Text.quote(written) + " is neither plain text nor a parameter; a parameter is written {name}, with"
                        + " text between it and the next, or as a whole segment {name...} for the rest of the path");
    }

    /** A segment of an OpenAPI path. One with braces that no entry could spell counts as one parameter. */
    static Segment ofOperation(String written, boolean last) {
        if (!written.contains("{")) {
            return literal(RequestPath.decode(written));
        }
        Segment whole = new Segment(
                last && GREEDY.matcher(written).matches() ? Kind.REST : Kind.PARAMETER, written.replaceAll("[{}]", ""));
        try {
            return PARAMETER.matcher(written).matches() ? whole : mixed(written).orElse(whole);
        } catch (InvalidInput unspeakable) {
            return whole;
        }
    }

    static Segment literal(String text) {
        return new Segment(Kind.LITERAL, text);
    }

    private static Optional<Segment> mixed(String written) {
        return Template.of(written).isWellFormed()
                        && !ENCODED_BRACE.matcher(written).find()
                ? Optional.of(new Segment(Kind.MIXED, RequestPath.decode(written)))
                : Optional.empty();
    }

    /** Of a mixed segment. */
    Template template() {
        return Template.of(text);
    }

    /** The names of its parameters. */
    List<String> names() {
        return switch (kind) {
            case LITERAL -> List.of();
            case MIXED -> template().names();
            case PARAMETER, REST -> List.of(text);
        };
    }

    Segment unnamed() {
        return kind == Kind.LITERAL
                ? this
                : new Segment(kind, kind == Kind.MIXED ? template().shape() : "");
    }

    /** Whether this matches all that the other matches. */
    boolean covers(Segment other) {
        return switch (kind) {
            case LITERAL -> equals(other);
            case MIXED ->
                other.kind == Kind.LITERAL
                        ? template().matches(other.text)
                        : other.kind == Kind.MIXED && template().covers(other.template());
            case PARAMETER -> other.kind != Kind.REST;
            case REST -> true;
        };
    }

    /** Whether some text matches both. */
    boolean overlaps(Segment other) {
        return kind == Kind.MIXED && other.kind == Kind.MIXED
                ? template().overlaps(other.template())
                : covers(other) || other.covers(this);
    }

    @Override
    public String toString() {
        return switch (kind) {
            case LITERAL, MIXED -> text;
            case PARAMETER -> "{" + text + "}";
            case REST -> "{" + text + "...}";
        };
    }
}
