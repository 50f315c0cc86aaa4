package dev.ambit.domain.route;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A method and a path with parameters, such as {@code GET /units/{unit_id}}. {@code HEAD} is held as {@code GET}. */
public record RoutePattern(String method, List<Segment> segments) {
    private static final List<String> METHODS =
            List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE", "QUERY");

    public RoutePattern {
        method = method.equals("HEAD") ? "GET" : method;
        segments = List.copyOf(segments);
    }

    /** Reads the {@code match} of a route, or throws {@link InvalidInput}. */
    public static RoutePattern parse(String text) {
        String[] words = Text.storable("", text).strip().split(" +", 2);
        if (words.length < 2) {
            throw new InvalidInput("", Text.quote(text) + " is not a method and a path, such as 'GET /units/{id}'");
        }
        if (!METHODS.contains(words[0])) {
            throw new InvalidInput("", "unknown method " + Text.quote(words[0]) + Spelling.hint(words[0], METHODS));
        }
        List<Segment> segments =
                RequestPath.split(words[1]).stream().map(Segment::parse).toList();
        Set<String> names = new HashSet<>();
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            if (segment.kind() == Segment.Kind.REST && i < segments.size() - 1) {
                throw new InvalidInput("", Text.quote(segment.toString()) + " must be the last segment");
            }
            for (String name : segment.names()) {
                if (!names.add(name)) {
                    throw new InvalidInput("", "the parameter " + Text.quote(name) + " is used twice");
                }
            }
        }
        return new RoutePattern(words[0], segments);
    }

    /** Reads an operation of an OpenAPI document, or throws {@link InvalidInput}. The method may be in either case. */
    public static RoutePattern ofOperation(String method, String path) {
        List<String> written = RequestPath.split(path);
        return new RoutePattern(
                method.toUpperCase(Locale.ROOT),
                IntStream.range(0, written.size())
                        .mapToObj(i -> Segment.ofOperation(written.get(i), i == written.size() - 1))
                        .toList());
    }

    /** The pattern without its parameters' names. Two patterns of one shape match the same requests. */
    public RoutePattern shape() {
        return new RoutePattern(method, segments.stream().map(Segment::unnamed).toList());
    }

    /** Whether this matches every request that the other matches. */
    public boolean covers(RoutePattern other) {
        if (!method.equals(other.method) || other.segments.size() < segments.size()) {
            return false;
        }
        for (int i = 0; i < segments.size(); i++) {
            Segment mine = segments.get(i);
            Segment theirs = other.segments.get(i);
            if (mine.kind() == Segment.Kind.REST) {
                return true;
            }
            if (!mine.covers(theirs)) {
                return false;
            }
        }
        return other.segments.size() == segments.size();
    }

    /** Whether some request matches both. */
    boolean overlaps(RoutePattern other) {
        if (!method.equals(other.method)) {
            return false;
        }
        for (int i = 0; i < Math.min(segments.size(), other.segments.size()); i++) {
            Segment mine = segments.get(i);
            Segment theirs = other.segments.get(i);
            if (mine.kind() == Segment.Kind.REST || theirs.kind() == Segment.Kind.REST) {
                return true;
            }
            if (!mine.overlaps(theirs)) {
                return false;
            }
        }
        return segments.size() == other.segments.size();
    }

    /** The value of each parameter in a path that this matches. */
    Map<String, String> parametersIn(List<String> path) {
        Map<String, String> values = new LinkedHashMap<>();
        for (int i = 0; i < segments.size(); i++) {
            Segment segment = segments.get(i);
            if (segment.kind() == Segment.Kind.MIXED) {
                Iterator<String> found =
                        segment.template().valuesIn(path.get(i)).iterator();
                segment.names().forEach(name -> values.put(name, found.next()));
            } else if (segment.kind() != Segment.Kind.LITERAL) {
                int end = segment.kind() == Segment.Kind.REST ? path.size() : i + 1;
                values.put(segment.text(), String.join("/", path.subList(i, end)));
            }
        }
        return Collections.unmodifiableMap(values);
    }

    /** Whether a mixed segment of this matches the URI only because a delimiter in its text was encoded. */
    boolean needsEncodedDelimiter(String uri) {
        return IntStream.range(0, segments.size())
                .filter(i -> segments.get(i).kind() == Segment.Kind.MIXED)
                .anyMatch(i -> !segments.get(i)
                        .template()
                        .matches(RequestPath.withoutEncodedDelimiters(uri).get(i)));
    }

    /** Between two patterns that match one request, the first segment in which they are not level decides. */
    int precedence(RoutePattern other) {
        int at = firstDifference(other);
        return at < 0 ? 0 : Segment.PRECEDENCE.compare(segments.get(at), other.segments.get(at));
    }

    /** Whether this matches no more than the other in the segment that decides between them. */
    boolean isNarrowerThan(RoutePattern other) {
        int at = firstDifference(other);
        return at < 0 || other.segments.get(at).covers(segments.get(at));
    }

    private int firstDifference(RoutePattern other) {
        for (int i = 0; i < Math.min(segments.size(), other.segments.size()); i++) {
            if (Segment.PRECEDENCE.compare(segments.get(i), other.segments.get(i)) != 0) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public String toString() {
        return segments.stream().map(Segment::toString).collect(Collectors.joining("/", method + " /", ""));
    }
}
