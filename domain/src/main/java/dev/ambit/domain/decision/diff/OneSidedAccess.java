package dev.ambit.domain.decision.diff;

import static java.util.Objects.requireNonNull;

import dev.ambit.domain.condition.Region;
import dev.ambit.domain.decision.Difference;
import dev.ambit.domain.policy.Permission;
import java.util.ArrayList;
import java.util.Collections;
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
final class OneSidedAccess {
    private record Spot(Region.@Nullable Extent extent, String via, String unless) {}

    private record Line(Spot spot, String when) {}

    private final ScopeTree ours;
    private final ScopeTree theirs;
    private final Map<Line, List<Permission>> lines = new LinkedHashMap<>();

    OneSidedAccess(ScopeTree ours, ScopeTree theirs) {
        this.ours = ours;
        this.theirs = theirs;
    }

    void add(Permission permission, List<PlacedCondition> held, List<PlacedCondition> other) {
        Set<PlacedCondition> settled = new HashSet<>(ours.equals(theirs) ? other : List.of());
        Map<Spot, List<Conjunction>> found = new LinkedHashMap<>();
        for (PlacedCondition placed : held) {
            if (settled.add(placed)) {
                note(placed, other, found);
            }
        }
        found.forEach((spot, choices) -> lines.computeIfAbsent(
                        new Line(spot, Conjunction.spelt(choices)), line -> new ArrayList<>())
                .add(permission));
    }

    /** Notes where no way of the other side holds on all the records that this one does. */
    private void note(PlacedCondition placed, List<PlacedCondition> other, Map<Spot, List<Conjunction>> found) {
        Region.Extent extent = placed.extent();
        List<PlacedCondition> rivals = other.stream()
                .filter(rival ->
                        rival.extent() == null || (extent != null && rival.via().equals(placed.via())))
                .toList();
        List<PlacedCondition> covering = rivals.stream()
                .filter(rival -> placed.when().implies(rival.when()))
                .toList();
        if (covering.stream().anyMatch(rival -> rival.extent() == null)) {
            return;
        }
        if (extent == null) {
            note(placed, Collections.singletonList(null), rivals.stream(), found);
            return;
        }
        Set<String> left = new LinkedHashSet<>(ours.ids(extent));
        covering.forEach(rival -> left.removeAll(theirs.ids(requireNonNull(rival.extent()))));
        if (!left.isEmpty()) {
            note(
                    placed,
                    new ArrayList<>(ours.outline(left)),
                    rivals.stream()
                            .filter(rival -> rival.extent() == null
                                    || theirs.ids(rival.extent()).containsAll(left)),
                    found);
        }
    }

    /** Leaves out the records on which the rivals, which hold in all these places, give the permission too. */
    private static void note(
            PlacedCondition placed,
            List<Region.@Nullable Extent> places,
            Stream<PlacedCondition> rivals,
            Map<Spot, List<Conjunction>> found) {
        List<Conjunction> kept = rivals.map(PlacedCondition::when)
                .filter(when -> when.implies(placed.when()))
                .map(when -> when.beyond(placed.when()))
                .toList();
        Conjunction exact = kept.size() == 1 ? placed.when().without(kept.get(0)) : null;
        String unless = kept.isEmpty() || exact != null ? "" : Conjunction.spelt(kept);
        for (Region.Extent place : places) {
            found.computeIfAbsent(new Spot(place, placed.via(), unless), spot -> new ArrayList<>())
                    .add(exact == null ? placed.when() : exact);
        }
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
