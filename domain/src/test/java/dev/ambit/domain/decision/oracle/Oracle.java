package dev.ambit.domain.decision.oracle;

import static java.util.Objects.requireNonNullElse;

import dev.ambit.domain.decision.oracle.World.Allow;
import dev.ambit.domain.decision.oracle.World.GrantEntry;
import dev.ambit.domain.decision.oracle.World.Person;
import dev.ambit.domain.decision.oracle.World.Question;
import dev.ambit.domain.decision.oracle.World.RoleEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a world means, worked out the slow way for one row at a time. It calls nothing of the domain. */
public final class Oracle {
    private static final Pattern CLAIM = Pattern.compile("([^@]+)@(?:global|([^:]+):(.+))");

    private final World world;
    private final Question question;
    private final List<GrantEntry> grants;
    private final Set<GrantEntry> held;

    public Oracle(World world, Question question) {
        this.world = world;
        this.question = question;
        this.grants = activeGrants();
        this.held = withShares(grants);
    }

    public World world() {
        return world;
    }

    public Question question() {
        return question;
    }

    public boolean permits(Map<String, Object> row) {
        Person person = world.people().get(question.subject());
        if (person != null && !(person.active() && person.type().equals("user"))) {
            return false;
        }

        // Only one's own grants hide.
        boolean allowed = held.stream()
                .anyMatch(grant -> allowances(grant).stream().anyMatch(allow -> holds(allow, grant, grants, row)));
        for (World.RuleEntry rule : world.rules()) {
            if (rule.actions().contains(question.action())) {
                Truth truth = evaluate(rule.when(), null, row);
                if (!rule.allows() && truth != Truth.NO) {
                    return false;
                }
                allowed |= rule.allows() && truth == Truth.YES;
            }
        }
        return allowed
                && question.limits().stream()
                        .allMatch(limit ->
                                (limit.actions() == null || limit.actions().contains(question.action()))
                                        && (limit.scope() == null
                                                || places(row).stream()
                                                        .anyMatch(place ->
                                                                upwards(place).contains(limit.scope()))));
    }

    /** Whether the row has the values of the question's resource properties. */
    public boolean selects(Map<String, Object> row) {
        return question.properties().get("resource").entrySet().stream()
                .allMatch(wanted -> wanted.getValue() == null
                        ? !row.containsKey(wanted.getKey())
                        : Truth.of("==", row.get(wanted.getKey()), wanted.getValue()) == Truth.YES);
    }

    /** The scope ids that count for the question's action. */
    public List<String> places(Map<String, Object> row) {
        World.Shape shape = world.shape();
        return (question.action().equals("bill") && shape.via() != null ? shape.via() : shape.places())
                .stream()
                        .filter(row::containsKey)
                        .limit(shape.first() ? 1 : Long.MAX_VALUE)
                        .flatMap(name ->
                                row.get(name) instanceof List<?> list ? list.stream() : Stream.of(row.get(name)))
                        .map(String.class::cast)
                        .toList();
    }

    /** The id and those of the scopes above it, nearest first. */
    public List<String> upwards(String id) {
        List<String> path = new ArrayList<>();
        for (String at = id;
                at != null;
                at = world.scopes().containsKey(at) ? world.scopes().get(at).parent() : null) {
            path.add(at);
        }
        return path;
    }

    private List<GrantEntry> activeGrants() {
        List<GrantEntry> grants = new ArrayList<>(question.passed());
        if (world.people().containsKey(question.subject())) {
            grants.addAll(world.people().get(question.subject()).grants());
        }
        for (String claim : question.claims()) {
            Matcher parts = CLAIM.matcher(claim);
            RoleEntry role = parts.matches() ? role(parts.group(1)) : null;
            if (role == null) {
                continue;
            }
            World.ScopeEntry stored = world.scopes().get(parts.group(3));
            if (role.at().isEmpty()
                    || (role.at().contains(requireNonNullElse(parts.group(2), "global"))
                            && (stored == null || role.at().contains(stored.type())))) {
                grants.add(new GrantEntry(
                        parts.group(1), null, parts.group(3), null, null, null, null, List.of(), Map.of()));
            }
        }
        grants.removeIf(grant -> !isActive(grant));
        return grants;
    }

    private static boolean isActive(GrantEntry grant) {
        return (grant.startsAt() == null || !grant.startsAt().isAfter(World.NOW))
                && (grant.expiresAt() == null || grant.expiresAt().isAfter(World.NOW));
    }

    /** Goes over all the shares until a round adds nothing. */
    private Set<GrantEntry> withShares(List<GrantEntry> own) {
        Set<GrantEntry> all = new HashSet<>(own);
        for (int before = -1; before < all.size(); ) {
            before = all.size();
            for (World.Share share : world.shares()) {
                if (isActive(share.grant())
                        && (share.role() == null || all.stream().anyMatch(grant -> makesHolder(grant, share)))) {
                    all.add(share.grant());
                }
            }
        }
        return all;
    }

    private boolean makesHolder(GrantEntry grant, World.Share share) {
        return grant.role() != null
                && isWhole(grant)
                && includes(grant.role(), share.role())
                && (share.below()
                        ? upwards(grant.scope()).contains(share.scope())
                        : Objects.equals(grant.scope(), share.scope()));
    }

    private boolean includes(String role, String other) {
        return role.equals(other) || role(role).includes().stream().anyMatch(included -> includes(included, other));
    }

    private static boolean isWhole(GrantEntry grant) {
        return grant.resourceType() == null
                && grant.where().stream().allMatch(where -> where.mode().equals("all"));
    }

    private RoleEntry role(String name) {
        return name.equals(World.MEMBER)
                ? new RoleEntry(List.of(), false, List.of(), List.of())
                : world.roles().get(name);
    }

    private List<Allow> allowances(GrantEntry grant) {
        return grant.role() == null
                ? List.of(new Allow(grant.actions(), "subtree", false, null))
                : allowances(grant.role());
    }

    private List<Allow> allowances(String role) {
        List<Allow> all = new ArrayList<>(role(role).allow());
        role(role).includes().forEach(included -> all.addAll(allowances(included)));
        return all;
    }

    private boolean holds(Allow allow, GrantEntry grant, List<GrantEntry> all, Map<String, Object> row) {
        return allow.actions().contains(question.action())
                && (grant.scope() == null
                        || allow.reach().equals("global")
                        || places(row).stream().anyMatch(place -> reaches(allow, grant, all, place)))
                && (!allow.own() || (world.shape().owned() && question.subject().equals(row.get("author"))))
                && evaluate(allow.when(), grant, row) == Truth.YES
                && (grant.resourceType() == null || grant.resourceType().equals(World.TYPE))
                && (grant.resourceId() == null || grant.resourceId().equals(row.get("id")))
                && grant.where().stream().allMatch(where -> matches(where, row));
    }

    private boolean reaches(Allow allow, GrantEntry grant, List<GrantEntry> all, String place) {
        List<String> path = upwards(place);
        int steps = path.indexOf(grant.scope());
        if (steps < 0 || (steps > 0 && allow.reach().equals("scope"))) {
            return false;
        }
        return !world.nearest()
                || all.stream()
                        .noneMatch(other -> path.subList(0, steps).contains(other.scope())
                                && isWhole(other)
                                && (other.role() == null || role(other.role()).hides()));
    }

    private boolean matches(World.Where where, Map<String, Object> row) {
        Object wanted = where.mode().equals("self") ? ofSubject(where.attribute()) : where.value();
        return where.mode().equals("all") || (wanted != null && wanted.equals(row.get(where.attribute())));
    }

    private Truth evaluate(Expression expression, GrantEntry grant, Map<String, Object> row) {
        if (expression == null) {
            return Truth.YES;
        }
        Expression.Call call = (Expression.Call) expression;
        Expression first = call.arguments().get(0);
        Expression last = call.arguments().get(call.arguments().size() - 1);
        return switch (call.name()) {
            case "!" -> evaluate(first, grant, row).not();
            case "&&" -> evaluate(first, grant, row).and(evaluate(last, grant, row));
            case "||" -> evaluate(first, grant, row).or(evaluate(last, grant, row));
            case "?" ->
                evaluate(first, grant, row)
                        .and(evaluate(call.arguments().get(1), grant, row))
                        .or(evaluate(first, grant, row).not().and(evaluate(last, grant, row)));
            case "has" -> value(first, grant, row) == null ? Truth.NO : Truth.YES;
            default -> Truth.of(call.name(), value(first, grant, row), value(last, grant, row));
        };
    }

    private Object value(Expression operand, GrantEntry grant, Map<String, Object> row) {
        String scope = grant == null ? null : grant.scope();
        if (operand instanceof Expression.Call call) {
            return Functions.apply(
                    call.name(),
                    call.arguments().stream()
                            .map(argument -> value(argument, grant, row))
                            .toList());
        }
        if (operand.equals(new Expression.Read("scope", "id"))) {
            return scope;
        }
        if (operand.equals(new Expression.Read("scope", "type"))) {
            return world.scopes().containsKey(scope) ? world.scopes().get(scope).type() : null;
        }
        if (!(operand instanceof Expression.Read read)) {
            return operand instanceof Expression.FromNow from
                    ? World.NOW.plusSeconds(from.seconds())
                    : ((Expression.Value) operand).value();
        }
        return switch (read.variable()) {
            case "resource" -> row.get(read.attribute());
            case "grant" -> grant.attributes().get(read.attribute());
            case "subject" -> ofSubject(read.attribute());
            case "scope" ->
                upwards(scope).stream()
                        .filter(world.scopes()::containsKey)
                        .map(id -> world.scopes().get(id).attributes().get(read.attribute()))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
            default -> question.properties().get(read.variable()).get(read.attribute());
        };
    }

    private Object ofSubject(String attribute) {
        Map<String, Object> known = new HashMap<>(Map.of("id", question.subject(), "type", "user"));
        if (world.people().containsKey(question.subject())) {
            known.putAll(world.people().get(question.subject()).attributes());
        }
        known.putAll(question.properties().get("subject"));
        return known.get(attribute);
    }
}
