package dev.ambit.domain.route;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What stands between two slashes of a pattern. The text is a decoded literal, or a parameter's name. */
public record Segment(Kind kind, String text) {
    /** In their order of precedence. */
    public enum Kind {
        /** Matches its own text. */
        LITERAL,
        /** {@code {name}} matches one segment. */
        PARAMETER,
        /** {@code {name...}} matches one or more segments, to the end of the path. */
        REST
    }

    private static final Pattern PARAMETER = Pattern.compile("\\{([^{}]*?)(\\.\\.\\.)?}");

    static Segment parse(String written) {
        Matcher parameter = PARAMETER.matcher(written);
        if (parameter.matches()) {
            return new Segment(
                    parameter.group(2) == null ? Kind.PARAMETER : Kind.REST, Text.name("", parameter.group(1)));
        }
        if (written.chars().anyMatch(c -> c == '{' || c == '}' || c == '*') || written.startsWith(":")) {
            throw new InvalidInput(
                    "",
                    Text.quote(written) + " is neither plain text nor a parameter; a parameter is a whole"
                            + " segment, written {name} or, for the rest of the path, {name...}");
        }
        return literal(RequestPath.decode(written));
    }

    static Segment literal(String text) {
        return new Segment(Kind.LITERAL, text);
    }

    Segment unnamed() {
        return kind == Kind.LITERAL ? this : new Segment(kind, "");
    }

    @Override
    public String toString() {
        return kind == Kind.LITERAL ? text : "{" + text + (kind == Kind.REST ? "...}" : "}");
    }
}
