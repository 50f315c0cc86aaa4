package dev.ambit.domain.decision.oracle;

import static dev.ambit.domain.condition.AttributeType.BOOL;
import static dev.ambit.domain.condition.AttributeType.DOUBLE;
import static dev.ambit.domain.condition.AttributeType.INT;
import static dev.ambit.domain.condition.AttributeType.STRING;
import static dev.ambit.domain.condition.AttributeType.STRING_LIST;
import static dev.ambit.domain.condition.AttributeType.TIMESTAMP;

import dev.ambit.domain.condition.AttributeType;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A policy with one resource type, a directory, rows and questions about them. Null means what leaving the key out of
 * a file does, and a row lacks the attributes that are NULL.
 *
 * @param idType the column type that can hold {@link #ID_ATTRIBUTES} in every row
 */
public record World(
        String idType,
        boolean nearest,
        Shape shape,
        Map<String, RoleEntry> roles,
        List<RuleEntry> rules,
        Map<String, ScopeEntry> scopes,
        Map<String, Person> people,
        List<Share> shares,
        List<Map<String, Object>> rows,
        List<Question> questions) {

    public static final Instant NOW = Instant.parse("2026-06-01T12:00:00Z");
    public static final String TYPE = "doc";
    public static final String MEMBER = "ambit.member";
    public static final List<String> ACTIONS = List.of("view", "edit", "bill");
    public static final List<String> ID_ATTRIBUTES = List.of("id", "unit", "vendor", "author");

    /** By variable, then by name. */
    public static final Map<String, Map<String, AttributeType>> ATTRIBUTES = new TreeMap<>(Map.of(
            "resource",
            new TreeMap<>(Map.ofEntries(
                    Map.entry("id", STRING),
                    Map.entry("unit", STRING),
                    Map.entry("vendor", STRING),
                    Map.entry("author", STRING),
                    Map.entry("team", STRING),
                    Map.entry("folders", STRING_LIST),
                    Map.entry("tags", STRING_LIST),
                    Map.entry("size", INT),
                    Map.entry("pages", INT),
                    Map.entry("cost", DOUBLE),
                    Map.entry("done", BOOL),
                    Map.entry("due", TIMESTAMP))),
            "subject",
            new TreeMap<>(Map.of("team", STRING, "size", INT, "tags", STRING_LIST)),
            "scope",
            new TreeMap<>(Map.of("open", BOOL, "quota", DOUBLE, "closes", TIMESTAMP)),
            "grant",
            Map.of("limit", INT),
            "action",
            Map.of("soft", BOOL),
            "context",
            Map.of("zone", STRING)));

    /** How the type is placed and owned; {@code via} is for {@code bill}. */
    public record Shape(List<String> places, boolean first, List<String> via, boolean owned) {}

    /** A role includes only earlier ones. */
    public record RoleEntry(List<String> at, boolean hides, List<String> includes, List<Allow> allow) {}

    /** An allowance. */
    public record Allow(List<String> actions, String reach, boolean own, Expression when) {}

    /** An allow or a deny rule. */
    public record RuleEntry(boolean allows, List<String> actions, Expression when) {}

    /** A scope. */
    public record ScopeEntry(String type, String parent, Map<String, Object> attributes) {}

    /** A stored subject. */
    public record Person(String type, boolean active, Map<String, Object> attributes, List<GrantEntry> grants) {}

    /** A grant; one that is passed may have {@code actions} in place of a role. */
    public record GrantEntry(
            String role,
            List<String> actions,
            String scope,
            Instant startsAt,
            Instant expiresAt,
            String resourceType,
            String resourceId,
            List<Where> where,
            Map<String, Object> attributes) {}

    /** A grant to those who hold a role at a scope or, with no role, to everyone. */
    public record Share(String role, String scope, boolean below, GrantEntry grant) {}

    /** An entry of a grant's {@code where}. */
    public record Where(String attribute, String mode, Object value) {}

    /** A token's limits. */
    public record Limit(List<String> actions, String scope) {}

    /** A user asks; {@code properties} are by variable, and those of the resource select rows. They may hold nulls. */
    public record Question(
            String subject,
            String action,
            Map<String, Map<String, Object>> properties,
            List<String> claims,
            List<GrantEntry> passed,
            List<Limit> limits) {

        public Question about(String other) {
            return new Question(other, action, properties, claims, passed, limits);
        }
    }
}
