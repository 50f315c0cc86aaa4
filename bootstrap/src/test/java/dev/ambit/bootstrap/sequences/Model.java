package dev.ambit.bootstrap.sequences;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an installation should hold and allow, worked out the slow way. It calls nothing of Ambit. */
final class Model {

    static final List<String> SCOPES = List.of("r", "r1", "r2", "r1a", "r1b", "s", "s1");
    static final List<String> PEOPLE = List.of("d1", "d2", "d3", "p1", "p2");
    static final List<String> CONTRACTORS = List.of("d2", "p2");
    static final String MEMBER = "ambit.member";
    static final String DELEGATING = "ambit.grants:edit";

    /** Time is counted in days. Whatever starts or ends does so at noon, and everything else happens at midnight. */
    static final int LAST_DAY_OF_TRIAL = 3;

    /**
     * The choices in a policy.
     *
     * @param barredAt where contractors may not view; null for nowhere
     * @param trial whether administrators count as owners until the trial of the root r ends
     */
    record Rules(boolean nearest, boolean purge, boolean bills, boolean viewersEdit, String barredAt, boolean trial) {

        List<String> permissions() {
            return Stream.of("doc:view", "doc:edit", purge ? "doc:purge" : null, bills ? "bill:pay" : null, DELEGATING)
                    .filter(Objects::nonNull)
                    .toList();
        }

        Set<String> role(String name) {
            return switch (name) {
                case "viewer" -> viewersEdit ? Set.of("doc:view", "doc:edit") : Set.of("doc:view");
                case "editor" -> Set.of("doc:view", "doc:edit");
                case "admin" -> Set.of("doc:view", "doc:edit", DELEGATING);
                case "owner" -> Set.copyOf(permissions());
                case MEMBER -> Set.of();
                default -> null;
            };
        }

        /** A permission, the pattern for all on documents, or the name of an included role. */
        Set<String> meaningOf(String word) {
            return word.equals("doc:*")
                    ? permissions().stream().filter(p -> p.startsWith("doc:")).collect(Collectors.toSet())
                    : word.contains(":") ? Set.of(word) : role(word);
        }
    }

    /** Those who hold a role at a scope or, with no role, everyone. */
    record Among(String role, String scope, boolean below) {}

    /** It holds on the days after {@code after} up to {@code until}; {@code doc} narrows it to one document. */
    record Terms(String subject, Among holders, String role, String scope, Integer after, Integer until, String doc) {
        Terms(String subject, String role, String scope, Integer after, Integer until, String doc) {
            this(subject, null, role, scope, after, until, doc);
        }

        Terms(Among holders, String role, String scope) {
            this(null, holders, role, scope, null, null, null);
        }

        boolean holdsOn(int day) {
            return (after == null || day > after) && (until == null || day <= until);
        }
    }

    /** The ceiling is null for a role that the operator saved. */
    record Custom(String word, Set<String> ceiling) {}

    record Credential(
            String id, String secret, String owner, Set<String> permissions, String scope, Credential parent) {}

    record Cell(String subject, String permission, String scope, int day) {}

    final Map<String, String> parents =
            new HashMap<>(Map.of("r1", "r", "r2", "r", "r1a", "r1", "r1b", "r1", "s1", "s"));
    final Set<Terms> grants = new LinkedHashSet<>();
    final Map<String, Custom> roles = new HashMap<>();
    final Set<String> inactive = new HashSet<>();
    final List<Credential> keys = new ArrayList<>();
    final List<Credential> revokedKeys = new ArrayList<>();
    Rules rules;
    int today;

    List<String> upwards(String scope) {
        return Stream.iterate(scope, Objects::nonNull, parents::get).toList();
    }

    /** The scope and name of the custom role that a grant means; null for none. */
    String customRoleOf(Terms grant) {
        return upwards(grant.scope()).stream()
                .map(at -> at + "/" + grant.role())
                .filter(roles::containsKey)
                .findFirst()
                .orElse(null);
    }

    Set<String> permissionsOf(Custom role) {
        Set<String> permissions = new HashSet<>(role == null ? Set.of() : rules.meaningOf(role.word()));
        permissions.removeIf(
                permission -> role.ceiling() != null && !role.ceiling().contains(permission));
        return permissions;
    }

    /** The subject's own grants that hold on a day, and those to holders that they are among then. */
    Set<Terms> held(String subject, int day) {
        Set<Terms> held = new HashSet<>();
        for (boolean grew = true; grew; ) {
            grew = held.addAll(grants.stream()
                    .filter(grant -> grant.holdsOn(day)
                            && (grant.holders() == null
                                    ? grant.subject().equals(subject)
                                    : isAmong(grant.holders(), held, day)))
                    .toList());
        }
        return held;
    }

    boolean isAmong(Among holders, Set<Terms> held, int day) {
        return holders.role() == null
                || held.stream()
                        .anyMatch(grant -> grant.doc() == null
                                && namesOf(grant, day).contains(holders.role())
                                && (holders.below()
                                        ? upwards(grant.scope()).contains(holders.scope())
                                        : grant.scope().equals(holders.scope())));
    }

    /** The role that a grant counts as, and those that it includes. */
    private List<String> namesOf(Terms grant, int day) {
        List<String> ladder = List.of("owner", "admin", "editor");
        List<String> names = new ArrayList<>(List.of(countsAs(grant, day)));
        Custom custom = roles.get(customRoleOf(grant));
        String top = custom == null ? names.get(0) : custom.word();
        names.addAll(ladder.contains(top) ? ladder.subList(ladder.indexOf(top), ladder.size()) : List.of(top));
        return names;
    }

    private String countsAs(Terms grant, int day) {
        boolean onTrial = rules.trial()
                && day <= LAST_DAY_OF_TRIAL
                && upwards(grant.scope()).contains("r");
        return onTrial && grant.role().equals("admin") ? "owner" : grant.role();
    }

    boolean permits(Cell cell) {
        return permits(cell, held(cell.subject(), cell.day()));
    }

    private boolean permits(Cell cell, Set<Terms> active) {
        if (inactive.contains(cell.subject())
                || (cell.permission().equals("doc:view")
                        && CONTRACTORS.contains(cell.subject())
                        && cell.scope().equals(rules.barredAt()))) {
            return false;
        }

        for (String at : upwards(cell.scope())) {
            List<Terms> there =
                    active.stream().filter(grant -> grant.scope().equals(at)).toList();
            if (there.stream().anyMatch(grant -> gives(grant, cell))) {
                return true;
            }
            if (rules.nearest()
                    && there.stream()
                            .anyMatch(grant -> grant.doc() == null
                                    && grant.holders() == null
                                    && !grant.role().equals(MEMBER))) {
                return false;
            }
        }
        return false;
    }

    private boolean gives(Terms grant, Cell cell) {
        Set<String> ofPolicy = rules.role(countsAs(grant, cell.day()));
        return (ofPolicy != null ? ofPolicy : permissionsOf(roles.get(customRoleOf(grant)))).contains(cell.permission())
                && (grant.doc() == null
                        || (cell.permission().startsWith("doc:") && grant.doc().equals(cell.scope())));
    }

    boolean admits(Credential key, Cell cell) {
        return (key.permissions() == null || key.permissions().contains(cell.permission()))
                && (key.scope() == null || upwards(cell.scope()).contains(key.scope()));
    }

    Stream<Cell> cells(int day) {
        return PEOPLE.stream()
                .flatMap(subject -> rules.permissions().stream()
                        .flatMap(
                                permission -> SCOPES.stream().map(scope -> new Cell(subject, permission, scope, day))));
    }

    /** All that is permitted today, on each of the next days, and long after. */
    Set<Cell> outlook() {
        return days().flatMap(day -> {
                    Map<String, Set<Terms>> held = PEOPLE.stream()
                            .collect(Collectors.toMap(subject -> subject, subject -> held(subject, day)));
                    return cells(day).filter(cell -> permits(cell, held.get(cell.subject())));
                })
                .collect(Collectors.toSet());
    }

    Stream<Integer> days() {
        return Stream.of(0, 1, 2, 3, 4, 100).map(ahead -> today + ahead);
    }

    void publish(Rules next) {
        rules = next;
        roles.values().stream()
                .map(Custom::ceiling)
                .filter(Objects::nonNull)
                .forEach(ceiling -> ceiling.retainAll(next.permissions()));
        keys.stream()
                .map(Credential::permissions)
                .filter(Objects::nonNull)
                .forEach(permissions -> permissions.retainAll(next.permissions()));
    }

    void move(String scope, String parent) {
        boolean otherRoot = upwards(scope).contains("r") != upwards(parent).contains("r");
        parents.put(scope, parent);
        grants.removeIf(grant -> otherRoot
                && (upwards(grant.scope()).contains(scope)
                        || (grant.holders() != null
                                && upwards(grant.holders().scope()).contains(scope))));
        revoke(key -> key.scope() != null
                && upwards(key.scope()).contains(scope)
                && (otherRoot
                        || (key.parent() != null
                                && key.parent().scope() != null
                                && !upwards(key.scope()).contains(key.parent().scope()))));
    }

    /** A token comes after the one that made it, so one pass takes all that go with it. */
    void revoke(Predicate<Credential> which) {
        for (Credential key : List.copyOf(keys)) {
            if (which.test(key) || revokedKeys.contains(key.parent())) {
                keys.remove(key);
                revokedKeys.add(key);
            }
        }
    }
}
