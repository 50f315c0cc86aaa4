package dev.ambit.domain.route;

import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A table of routes. The order of its entries never changes which one a request goes to.
 *
 * @param <A> what a route needs of its caller
 */
public record RouteMap<A>(List<Entry<A>> entries) {
    /** One route. */
    public record Entry<A>(RoutePattern pattern, A access) {}

    /** The route that a request goes to, with the decoded values of its parameters. */
    public record Match<A>(Entry<A> entry, Map<String, String> parameters) {}

    public RouteMap {
        entries = List.copyOf(entries);
        Set<RoutePattern> shapes = new HashSet<>();
        for (Entry<A> entry : entries) {
            if (!shapes.add(entry.pattern().shape())) {
                throw new InvalidInput("routes", Text.quote(entry.pattern().toString()) + " is listed twice");
            }
        }
    }

    /**
     * Empty where no entry matches.
     *
     * @param uri as the client sent it: not decoded, perhaps with a query
     * @throws InvalidInput if servers read the path in different ways
     */
    public Optional<Match<A>> match(String method, String uri) {
        List<String> path = RequestPath.ofUri(uri);
        RoutePattern request =
                new RoutePattern(method, path.stream().map(Segment::literal).toList());
        List<Entry<A>> matching = allCovering(request);
        return closest(matching).map(entry -> {
            RoutePattern pattern = entry.pattern();
            if (!matching.stream().allMatch(other -> pattern.isNarrowerThan(other.pattern()))) {
                throw RequestPath.refused("matches two entries, of which neither is the narrower");
            }
            if (pattern.needsEncodedDelimiter(uri)) {
                throw RequestPath.refused("percent-encodes a delimiter of " + Text.quote(pattern.toString()));
            }
            return new Match<>(entry, pattern.parametersIn(path));
        });
    }

    /** The closest entry that matches every request of an operation, whatever the parameters are called. */
    public Optional<Entry<A>> covering(RoutePattern operation) {
        return closest(allCovering(operation));
    }

    private List<Entry<A>> allCovering(RoutePattern operation) {
        return entries.stream()
                .filter(entry -> entry.pattern().covers(operation))
                .toList();
    }

    private Optional<Entry<A>> closest(List<Entry<A>> candidates) {
        return candidates.stream().min((a, b) -> a.pattern().precedence(b.pattern()));
    }
}
