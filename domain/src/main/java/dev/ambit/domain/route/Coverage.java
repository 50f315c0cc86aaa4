package dev.ambit.domain.route;

import java.util.List;

/**
 * How a table of routes has drifted from the operations that an application really has.
 *
 * @param uncovered the operations with some request that no entry matches
 * @param unused the entries that match no request of any operation
 */
public record Coverage(List<Operation> uncovered, List<RoutePattern> unused) {

    /** An operation of the application, with its method and path as its description spells them. */
    public record Operation(String written, RoutePattern pattern) {}

    public static Coverage of(RouteMap<?> routes, List<Operation> operations) {
        return new Coverage(
                operations.stream()
                        .filter(operation ->
                                routes.covering(operation.pattern()).isEmpty())
                        .toList(),
                routes.entries().stream()
                        .map(RouteMap.Entry::pattern)
                        .filter(entry ->
                                operations.stream().noneMatch(operation -> entry.overlaps(operation.pattern())))
                        .toList());
    }

    public boolean hasDrifted() {
        return !uncovered.isEmpty() || !unused.isEmpty();
    }
}
