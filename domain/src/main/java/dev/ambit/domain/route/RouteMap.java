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
        return covering(new RoutePattern(
                        method, path.stream().map(Segment::literal).toList()))
                .map(entry -> new Match<>(entry, entry.pattern().parametersIn(path)));
    }

    /** The closest entry that matches every request of an operation, whatever the parameters are called. */
    public Optional<Entry<A>> covering(RoutePattern operation) {
        return entries.stream()
                .filter(entry -> entry.pattern().covers(operation))
                .min((a, b) -> a.pattern().precedence(b.pattern()));
    }
}
