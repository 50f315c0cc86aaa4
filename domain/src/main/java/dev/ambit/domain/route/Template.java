package dev.ambit.domain.route;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The parts of a mixed segment such as {@code {id}:cancel}. Each parameter stands for one or more characters.
 *
 * @param texts what comes before, between and after the parameters, so one more than there are names
 */
record Template(List<String> texts, List<String> names) {
    private static final Pattern PARAMETER = Pattern.compile("\\{([^{}]*)}");

    static Template of(String segment) {
        return new Template(
                List.of(PARAMETER.split(segment, -1)),
                PARAMETER.matcher(segment).results().map(name -> name.group(1)).toList());
    }

    /** Whether it has a parameter, no stray brace, and some text between any two parameters. */
    boolean isWellFormed() {
        return !names.isEmpty()
                && texts.stream().noneMatch(text -> text.contains("{") || text.contains("}"))
                && !texts.subList(1, names.size()).contains("");
    }

    boolean matches(String segment) {
        return split(segment, true).isPresent();
    }

    /** Whether this matches all that the other does. No text holds NUL, so only a parameter can match it. */
    boolean covers(Template other) {
        return matches(String.join("\0", other.texts));
    }

    /** Only the ends can disagree, since a parameter has room for whatever the other wants in between. */
    boolean overlaps(Template other) {
        return (first().startsWith(other.first()) || other.first().startsWith(first()))
                && (last().endsWith(other.last()) || other.last().endsWith(last()));
    }

    /** The values in a segment that this matches, or {@link InvalidInput} if greedy and lazy routers would disagree. */
    List<String> valuesIn(String segment) {
        Optional<List<String>> values = split(segment, true);
        if (!values.equals(split(segment, false))) {
            throw RequestPath.refused("has a segment, " + Text.quote(segment) + ", that splits in more than one way");
        }
        return values.orElseThrow();
    }

    /** Without the parameters' names. */
    String shape() {
        return String.join("{}", texts);
    }

    /** How much of a segment is fixed. */
    int textLength() {
        return texts.stream().mapToInt(String::length).sum();
    }

    /** Puts each inner text as far left, or as far right, as it can go. */
    private Optional<List<String>> split(String segment, boolean leftmost) {
        int start = first().length();
        int end = segment.length() - last().length();
        if (start >= end || !segment.startsWith(first()) || !segment.endsWith(last())) {
            return Optional.empty();
        }
        List<String> before = new ArrayList<>();
        List<String> after = new ArrayList<>();
        for (int i = 1; i < names.size(); i++) {
            String text = texts.get(leftmost ? i : names.size() - i);
            int at = leftmost ? segment.indexOf(text, start + 1) : segment.lastIndexOf(text, end - 1 - text.length());
            if (at <= start || at + text.length() >= end) {
                return Optional.empty();
            }
            if (leftmost) {
                before.add(segment.substring(start, at));
                start = at + text.length();
            } else {
                after.add(0, segment.substring(at + text.length(), end));
                end = at;
            }
        }
        before.add(segment.substring(start, end));
        before.addAll(after);
        return Optional.of(before);
    }

    private String first() {
        return texts.get(0);
    }

    private String last() {
        return texts.get(names.size());
    }
}
