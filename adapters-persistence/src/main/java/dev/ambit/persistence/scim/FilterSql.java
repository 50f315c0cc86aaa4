package dev.ambit.persistence.scim;

import dev.ambit.application.scim.ScimFilter;
import dev.ambit.application.scim.ScimFilter.Operator;
import dev.ambit.application.scim.ScimResource;
import dev.ambit.persistence.database.Select;
import dev.ambit.persistence.database.StoredJson;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a SCIM filter as a condition on {@code scim_resources} that is never null. Paths and values are bound. */
final class FilterSql {
    static final String ACTIVE =
            "(SELECT active FROM subjects WHERE subjects.id = scim_resources.id AND kind = 'USER')";

    private static final String ROOT = "folded";
    private static final Map<List<String>, String> EXACT =
            Map.of(List.of("id"), "id", List.of(ScimResource.EXTERNAL_ID), "external_id");
    private static final Map<List<String>, String> COLUMNS = Map.of(
            List.of("id"), "id",
            List.of(ScimResource.EXTERNAL_ID), "external_id",
            List.of(ScimResource.USER_NAME), "user_name",
            List.of(ScimResource.DISPLAY_NAME), "display_name",
            List.of(ScimResource.ACTIVE), ACTIVE,
            List.of("meta", "resourceType"), "lower(kind)",
            List.of("meta", "created"), "created",
            List.of("meta", "lastModified"), "modified");

    private final Select select;
    private int names;

    private FilterSql(Select select) {
        this.select = select;
    }

    static Select narrow(Select select, ScimFilter filter) {
        return select.where(new FilterSql(select).write(filter, ROOT));
    }

    /** PostgreSQL's own {@code lower} knows only ASCII under the C locale. */
    static String fold(String text) {
        return text.codePoints()
                .map(c -> Character.toLowerCase(Character.toUpperCase(c)))
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    static @Nullable Object foldAll(@Nullable Object json) {
        if (json instanceof Map<?, ?> object) {
            Map<String, @Nullable Object> folded = new HashMap<>();
            object.forEach((name, value) -> folded.put(fold(name.toString()), foldAll(value)));
            return folded;
        }
        if (json instanceof List<?> list) {
            return list.stream().map(FilterSql::foldAll).toList();
        }
        return json instanceof String text ? fold(text) : json;
    }

    private String write(ScimFilter filter, String node) {
        if (filter instanceof ScimFilter.All all) {
            return joined(all.parts(), " AND ", node);
        }
        if (filter instanceof ScimFilter.Any any) {
            return joined(any.parts(), " OR ", node);
        }
        if (filter instanceof ScimFilter.Not not) {
            return "(NOT " + write(not.part(), node) + ")";
        }
        if (filter instanceof ScimFilter.Among among) {
            return among.ids().size() == 1
                    ? "(id = " + bound(among.ids().get(0)) + ")"
                    : "(id = ANY(" + bound(among.ids()) + "))";
        }
        if (filter instanceof ScimFilter.Within within) {
            return byEmail(
                    within.path(),
                    within.entry(),
                    anyValue(node, within.path(), entry -> write(within.entry(), entry)));
        }
        if (filter instanceof ScimFilter.Present present) {
            String column = node.equals(ROOT) ? COLUMNS.get(present.path()) : null;
            return column != null
                    ? "(" + column + " IS NOT NULL)"
                    : anyValue(node, present.path(), value -> value + " NOT IN ('null', '\"\"', '{}', '[]')");
        }
        return compared((ScimFilter.Compared) filter, node);
    }

    private String compared(ScimFilter.Compared test, String node) {
        List<String> path = test.path();
        String column = node.equals(ROOT) ? COLUMNS.get(path) : null;
        Object value = test.value() instanceof String text && !(column != null && EXACT.containsKey(path))
                ? fold(text)
                : test.value();
        if (column != null) {
            return "(" + column + " IS NOT NULL AND " + comparison(column, test.operator(), bound(value)) + ")";
        }
        String sql = anyValue(
                node,
                path,
                json -> value instanceof String
                        ? comparison("(" + json + " #>> '{}') COLLATE \"C\"", test.operator(), bound(value))
                        : "jsonb_typeof(" + json + ") = '" + (value instanceof Boolean ? "boolean" : "number")
                                + "' AND "
                                + comparison(json, test.operator(), "CAST(" + bound(value.toString()) + " AS jsonb)"));
        return node.equals(ROOT) && path.size() == 2
                ? byEmail(path.subList(0, 1), new ScimFilter.Compared(path.subList(1, 2), test.operator(), value), sql)
                : sql;
    }

    /** Entra ID can match people by email. This adds what follows from such a filter, in words that the index knows. */
    private String byEmail(List<String> path, ScimFilter entry, String sql) {
        for (ScimFilter part : entry instanceof ScimFilter.All all ? all.parts() : List.of(entry)) {
            if (path.equals(List.of("emails"))
                    && part instanceof ScimFilter.Compared test
                    && test.path().equals(List.of("value"))
                    && test.operator() == Operator.EQ
                    && test.value() instanceof String email) {
                return "(folded -> 'emails' @> CAST(" + bound(StoredJson.write(List.of(Map.of("value", fold(email)))))
                        + " AS jsonb) AND " + sql + ")";
            }
        }
        return sql;
    }

    private static String comparison(String left, Operator operator, String right) {
        return switch (operator) {
            case EQ -> left + " = " + right;
            case GT -> left + " > " + right;
            case GE -> left + " >= " + right;
            case LT -> left + " < " + right;
            case LE -> left + " <= " + right;
            case CO -> "strpos(" + left + ", " + right + ") > 0";
            case SW -> "starts_with(" + left + ", " + right + ")";
            case EW -> "right(" + left + ", length(" + right + ")) = " + right;
        };
    }

    /** A JSON path goes through lists by itself, and takes a single value as a list of one. */
    private String anyValue(String node, List<String> path, UnaryOperator<String> test) {
        String value = "value_" + ++names;
        String steps = path.stream()
                .map(name -> "." + StoredJson.write(fold(name)))
                .collect(Collectors.joining("", "$", "[*]"));
        return "EXISTS (SELECT FROM jsonb_path_query(" + node + ", CAST(" + bound(steps) + " AS jsonpath)) " + value
                + " WHERE " + test.apply(value) + ")";
    }

    private String joined(List<ScimFilter> parts, String word, String node) {
        return parts.stream().map(part -> write(part, node)).collect(Collectors.joining(word, "(", ")"));
    }

    private String bound(Object value) {
        String name = "filter_" + ++names;
        select.bind(name, value);
        return ":" + name;
    }
}
