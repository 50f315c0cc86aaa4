package dev.ambit.domain.decision;

import static java.util.Objects.requireNonNull;

import dev.ambit.domain.condition.Region;
import dev.ambit.domain.policy.Permission;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects what one side of a comparison holds and the other does not. */
final class Surplus {
    private record Spot(Region.@Nullable Extent extent, String via, String unless) {}

    private record Line(Spot spot, String when) {}

    private final Terrain ours;
    private final Terrain theirs;
    private final Map<Line, List<Permission>> lines = new LinkedHashMap<>();

    Surplus(Terrain ours, Terrain theirs) {
        this.ours = ours;
        this.theirs = theirs;
    }

    void add(Permission permission, List<Way> held, List<Way> other) {
        Set<Way> settled = new HashSet<>(ours.equals(theirs) ? other : List.of());
        Map<Spot, List<Conjunction>> found = new LinkedHashMap<>();
        for (Way way : held) {
            if (settled.add(way)) {
                spots(way, other)
                        .forEach(spot -> found.computeIfAbsent(spot, s -> new ArrayList<>())
                                .add(way.when()));
            }
        }
        found.forEach((spot, choices) -> lines.computeIfAbsent(
                        new Line(spot, Conjunction.spelt(choices)), line -> new ArrayList<>())
                .add(permission));
    }

    /** Where no way of the other side holds on all the records that this one does. */
    private List<Spot> spots(Way way, List<Way> other) {
        Region.Extent extent = way.extent();
        List<Way> rivals = other.stream()
                .filter(rival ->
                        rival.extent() == null || (extent != null && rival.via().equals(way.via())))
                .toList();
        List<Way> covering = rivals.stream()
                .filter(rival -> way.when().implies(rival.when()))
                .toList();
        if (covering.stream().anyMatch(rival -> rival.extent() == null)) {
            return List.of();
        }
        if (extent == null) {
            return List.of(new Spot(null, "", unless(way, rivals.stream())));
        }
        Set<String> left = new LinkedHashSet<>(ours.ids(extent));
        covering.forEach(rival -> left.removeAll(theirs.ids(requireNonNull(rival.extent()))));
        String unless = left.isEmpty()
                ? ""
                : unless(
                        way,
                        rivals.stream()
                                .filter(rival -> rival.extent() == null
                                        || theirs.ids(rival.extent()).containsAll(left)));
        return ours.outline(left).stream()
                .map(part -> new Spot(part, way.via(), unless))
                .toList();
    }

    /** The records of this way on which the other side holds the permission too. */
    private static String unless(Way way, Stream<Way> rivals) {
        List<Conjunction> narrower = rivals.map(Way::when)
                .filter(when -> when.implies(way.when()))
                .map(when -> when.beyond(way.when()))
                .toList();
        return narrower.isEmpty() ? "" : Conjunction.spelt(narrower);
    }

    /** Permissions that changed in the same place on the same terms share a line. */
    List<Difference.Access> lines(Function<Region.Extent, String> wording, boolean realScopes) {
        List<Difference.Access> result = new ArrayList<>();
        lines.forEach((line, permissions) -> {
            Spot spot = line.spot();
            Region.Extent extent = spot.extent();
            String where = extent == null
                    ? "everywhere"
                    : wording.apply(extent) + (spot.via().isEmpty() ? "" : ", by " + spot.via());
            result.add(new Difference.Access(
                    List.copyOf(permissions),
                    extent != null && realScopes ? extent.top() : null,
                    where,
                    line.when(),
                    spot.unless()));
        });
        return result;
    }
}
