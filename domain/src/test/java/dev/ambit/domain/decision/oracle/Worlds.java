package dev.ambit.domain.decision.oracle;

import static java.util.Objects.requireNonNullElse;

import dev.ambit.domain.decision.oracle.World.Allow;
import dev.ambit.domain.decision.oracle.World.GrantEntry;
import dev.ambit.domain.decision.oracle.World.Limit;
import dev.ambit.domain.decision.oracle.World.Person;
import dev.ambit.domain.decision.oracle.World.Question;
import dev.ambit.domain.decision.oracle.World.RoleEntry;
import dev.ambit.domain.decision.oracle.World.RuleEntry;
import dev.ambit.domain.decision.oracle.World.ScopeEntry;
import dev.ambit.domain.decision.oracle.World.Shape;
import dev.ambit.domain.decision.oracle.World.Where;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** Makes a {@link World} from a seed; the same seed always gives the same one. */
public final class Worlds {
    private static final List<String> SCOPE_TYPES = List.of("school", "lab");

    private final Dice dice;
    private final Map<String, ScopeEntry> scopes = new LinkedHashMap<>();
    private final Map<String, RoleEntry> roles = new LinkedHashMap<>();
    private final Map<String, Person> people = new LinkedHashMap<>();
    private final List<Map<String, Object>> rows = new ArrayList<>();

    private final boolean withGroups;

    private Worlds(long seed) {
        dice = new Dice(seed);
        withGroups = dice.percent(50);
    }

    public static World of(long seed) {
        return new Worlds(seed).make();
    }

    /** Evenly spread, and not shrunk: a smaller seed is no simpler a world. */
    public static Arbitrary<Long> seeds() {
        return Arbitraries.randomValue(Random::nextLong);
    }

    private World make() {
        Stream.concat(dice.ids.stream().limit(7), Stream.of(dice.oneOf(dice.lookalikes)))
                .forEach(this::addScope);
        IntStream.range(0, 4).forEach(i -> roles.put("role" + i, role()));
        IntStream.range(0, 30).forEach(i -> rows.add(row(i)));
        Stream.of(dice.ids.get(0), dice.ids.get(1), dice.ids.get(2), dice.lookalikes.get(0))
                .forEach(id -> people.put(id, person()));
        return new World(
                dice.idType,
                dice.percent(50),
                shape(),
                roles,
                dice.percent(38) ? dice.many(1, 2, this::rule) : List.of(),
                scopes,
                people,
                withGroups ? dice.many(8, 14, this::share) : List.of(),
                rows,
                dice.many(5, 5, this::question));
    }

    private Shape shape() {
        List<String> places = dice.percent(4)
                ? List.of()
                : dice.oneOf(List.of(
                        List.of("unit"),
                        List.of("unit"),
                        List.of("id"),
                        List.of("folders"),
                        List.of("unit", "vendor"),
                        List.of("vendor", "folders"),
                        List.of("folders", "unit", "vendor")));
        return new Shape(
                places,
                dice.percent(40),
                places.size() > 1 && dice.percent(70) ? places.subList(1, places.size()) : null,
                dice.percent(90));
    }

    private void addScope(String id) {
        String parent = scopes.isEmpty() ? null : dice.perhaps(88, () -> dice.oneOf(scopes.keySet()));
        scopes.put(id, new ScopeEntry(dice.oneOf(SCOPE_TYPES), parent, dice.attributes("scope", 45)));
    }

    private RoleEntry role() {
        return new RoleEntry(
                dice.percent(50) ? List.of() : dice.someOf(60, List.of("school", "lab", "global")),
                dice.percent(80),
                dice.someOf(15, roles.keySet()),
                dice.many(
                        1,
                        2,
                        () -> new Allow(
                                actions(),
                                dice.percent(84) ? "subtree" : dice.oneOf(List.of("scope", "global")),
                                dice.percent(15),
                                dice.perhaps(50, () -> new Expressions(dice, true).condition(2)))));
    }

    private RuleEntry rule() {
        return new RuleEntry(
                dice.percent(35), actions(), dice.perhaps(97, () -> new Expressions(dice, false).condition(2)));
    }

    private List<String> actions() {
        List<String> actions = dice.someOf(60, World.ACTIONS);
        return actions.isEmpty() ? World.ACTIONS : actions;
    }

    /** The first rows have the ids of scopes, since a type may be placed by its id. */
    private Map<String, Object> row(int index) {
        Map<String, Object> row = dice.attributes("resource", 80);
        World.ID_ATTRIBUTES.forEach(name -> row.computeIfPresent(name, (key, old) -> dice.oneOf(dice.ids)));
        row.computeIfPresent("author", (key, old) -> dice.oneOf(dice.ids.subList(0, 4)));
        row.computeIfPresent("folders", (key, old) -> dice.many(0, 2, dice::anyId));
        String later = dice.idType.equals("uuid") ? new UUID(11, index).toString() : Integer.toString(1000 + index);
        row.put("id", index < dice.ids.size() ? dice.ids.get(index) : later);
        return row;
    }

    private Person person() {
        return new Person(
                dice.percent(98) ? "user" : "service",
                dice.percent(98),
                dice.attributes("subject", 80),
                withGroups
                        ? dice.many(2, 5, () -> perhapsMembership(grant(false), 35))
                        : dice.many(4, 8, () -> grant(false)));
    }

    /** Three scopes serve as groups, so that they nest and form cycles. */
    private String group() {
        return dice.oneOf(dice.ids.subList(0, 3));
    }

    private GrantEntry perhapsMembership(GrantEntry grant, int chance) {
        return !dice.percent(chance)
                ? grant
                : new GrantEntry(
                        World.MEMBER,
                        null,
                        group(),
                        grant.startsAt(),
                        grant.expiresAt(),
                        grant.resourceType(),
                        grant.resourceId(),
                        grant.where(),
                        Map.of());
    }

    private World.Share share() {
        // Unlike a provider's grant, one to holders is always at a stored scope.
        GrantEntry grant = perhapsMembership(
                Stream.generate(() -> grant(false))
                        .filter(drawn -> drawn.scope() == null || scopes.containsKey(drawn.scope()))
                        .findFirst()
                        .orElseThrow(),
                45);
        if (dice.percent(55)) {
            return new World.Share(World.MEMBER, group(), dice.percent(15), grant);
        }
        String scope = dice.perhaps(88, () -> dice.oneOf(scopes.keySet()));
        return dice.percent(10)
                ? new World.Share(null, null, false, grant)
                : new World.Share(dice.oneOf(roles.keySet()), scope, scope != null && dice.percent(50), grant);
    }

    private GrantEntry grant(boolean passed) {
        boolean ownPermissions = passed && dice.percent(50);
        Instant start = dice.perhaps(12, dice::instant);
        Instant end = dice.perhaps(15, dice::instant);
        String type = dice.perhaps(15, () -> dice.percent(85) ? World.TYPE : "other");
        List<String> narrowed =
                dice.percent(20) ? dice.someOf(25, List.of("team", "size", "done", "tags", "id", "absent")) : List.of();
        return new GrantEntry(
                ownPermissions ? null : dice.oneOf(roles.keySet()),
                ownPermissions ? actions() : null,
                dice.perhaps(95, () -> passed || dice.percent(15) ? dice.anyId() : dice.oneOf(scopes.keySet())),
                start,
                start != null && end != null && !start.isBefore(end) ? null : end,
                type,
                type == null ? null : dice.perhaps(70, dice::anyId),
                narrowed.stream().map(this::where).toList(),
                dice.attributes("grant", 70));
    }

    private Where where(String attribute) {
        String mode = dice.oneOf(List.of("all", "self", "literal"));
        Object seen = dice.oneOf(rows).get(attribute);
        return new Where(attribute, mode, mode.equals("literal") ? requireNonNullElse(seen, "a") : null);
    }

    private Question question() {
        return new Question(
                dice.percent(97) ? dice.oneOf(people.keySet()) : dice.ids.get(3),
                dice.oneOf(World.ACTIONS),
                new TreeMap<>(Map.of(
                        "subject", withNulls(dice.attributes("subject", 12)),
                        "resource", selection(),
                        "action", dice.attributes("action", 70),
                        "context", dice.attributes("context", 70))),
                dice.percent(25) ? dice.many(1, 3, this::claim) : List.of(),
                dice.percent(15) ? dice.many(1, 2, () -> grant(true)) : List.of(),
                dice.percent(20)
                        ? dice.many(
                                1,
                                2,
                                () -> new Limit(
                                        dice.perhaps(30, this::actions),
                                        dice.perhaps(75, () -> dice.oneOf(dice.ids.subList(0, 4)))))
                        : List.of());
    }

    private Map<String, Object> selection() {
        Map<String, Object> selection = new TreeMap<>();
        if (dice.percent(18)) {
            String name = dice.oneOf(World.ATTRIBUTES.get("resource").keySet());
            selection.put(
                    name,
                    dice.percent(85)
                            ? dice.oneOf(rows).get(name)
                            : dice.value(World.ATTRIBUTES.get("resource").get(name)));
        }
        return selection;
    }

    private Map<String, Object> withNulls(Map<String, Object> values) {
        values.replaceAll((name, value) -> dice.percent(30) ? null : value);
        return values;
    }

    private String claim() {
        String role = withGroups && dice.percent(30)
                ? World.MEMBER
                : dice.percent(90) ? dice.oneOf(roles.keySet()) : "stranger";
        return dice.percent(20)
                ? role + dice.oneOf(List.of("@global", "@global", "", "@lab"))
                : role + "@" + dice.oneOf(SCOPE_TYPES) + ":" + dice.anyId();
    }
}
