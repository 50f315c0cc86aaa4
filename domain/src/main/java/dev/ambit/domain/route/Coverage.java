package dev.ambit.domain.route;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How a table of routes has drifted from the operations that an application really has.
 *
 * @param uncovered the operations with some request that no entry matches, or that their entry takes for another
 * @param unused the entries that match no request of any operation
 */
public record Coverage(List<Operation> uncovered, List<RoutePattern> unused) {

    /** An operation of the application, with its method and path as its description spells them. */
    public record Operation(String written, RoutePattern pattern) {}

    public static Coverage of(RouteMap<?> routes, List<Operation> operations) {
        Map<RoutePattern, List<Operation>> byEntry = new HashMap<>();
        for (Operation operation : operations) {
            routes.covering(operation.pattern())
                    .ifPresent(entry -> byEntry.computeIfAbsent(entry.pattern(), key -> new ArrayList<>())
                            .add(operation));
        }
        Set<Operation> covered = new HashSet<>();
        byEntry.forEach((entry, sharing) -> sharing.stream()
                .filter(operation -> tellsApart(entry, operation, sharing))
                .forEach(covered::add));
        return new Coverage(
                operations.stream()
                        .filter(operation -> !covered.contains(operation))
                        .toList(),
                routes.entries().stream()
                        .map(RouteMap.Entry::pattern)
                        .filter(entry ->
                                operations.stream().noneMatch(operation -> entry.overlaps(operation.pattern())))
                        .toList());
    }

    /**
     * A parameter of the entry may swallow the text of a mixed segment such as {@code {name}.json}, unless that text names
     * a custom method, as in {@code {id}:cancel}, or is what sets the operation apart from another of that entry.
     */
    private static boolean tellsApart(RoutePattern entry, Operation operation, List<Operation> sharing) {
        return IntStream.range(0, entry.segments().size()).allMatch(i -> {
            Segment theirs = entry.segments().get(i).unnamed();
            Segment own = operation.pattern().segments().get(i).unnamed();
            if (own.kind() != Segment.Kind.MIXED || theirs.kind() == Segment.Kind.REST || own.equals(theirs)) {
                return true;
            }
            boolean hidesMethod =
                    own.text().matches(".*:[^{}]+") && !theirs.text().matches(".*:[^{}]+");
            return !hidesMethod
                    && sharing.stream()
                            .map(other -> other.pattern().segments().get(i).unnamed())
                            .allMatch(other -> other.kind() == Segment.Kind.LITERAL || other.equals(own));
        });
    }

    public boolean hasDrifted() {
        return !uncovered.isEmpty() || !unused.isEmpty();
    }
}
