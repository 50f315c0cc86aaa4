package dev.ambit.application.access;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Region;
import dev.ambit.domain.condition.Term;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** A filter's condition as plain maps, lists, strings, numbers and booleans, ready to be written as JSON. */
public final class ConditionDocument {
    private final Function<Region, Map<String, Object>> regions;

    private ConditionDocument(Function<Region, Map<String, Object>> regions) {
        this.regions = regions;
    }

    /** The {@code condition} of a filter's answer, in which each region is the list of its ids. */
    public static Map<String, Object> of(Condition condition) {
        return new ConditionDocument(region -> Map.of("value", region.ids())).node(condition);
    }

    /** For the audit trail: a region is named by its top scopes, so its size follows the grants and not the tree. */
    public static Map<String, Object> abridged(Condition condition) {
        return new ConditionDocument(ConditionDocument::outline).node(condition);
    }

    private Map<String, Object> node(Condition condition) {
        if (condition instanceof Condition.All all) {
            return operation("and", all.parts().stream().map(this::node).toList());
        }
        if (condition instanceof Condition.Any any) {
            return operation("or", any.parts().stream().map(this::node).toList());
        }
        if (condition instanceof Condition.Not not) {
            return operation("not", List.of(node(not.part())));
        }
        if (condition instanceof Condition.Compare compare) {
            return test(compare.operator().name(), compare.left(), compare.right());
        }
        if (condition instanceof Condition.In in) {
            return test("in", in.element(), in.list());
        }
        if (condition instanceof Condition.Match match) {
            return test(match.test().name(), match.text(), match.part());
        }
        if (condition instanceof Condition.Has has) {
            return test("has", has.attribute());
        }
        if (condition instanceof Condition.Within within) {
            return operation(
                    within.attribute().type() == AttributeType.STRING_LIST ? "overlaps" : "in",
                    List.of(operand(within.attribute()), regions.apply(within.region())));
        }
        if (condition == Condition.Constant.UNKNOWN) {
            throw new IllegalArgumentException("A filter's condition has no unknown constant");
        }
        return value(condition == Condition.Constant.TRUE);
    }

    private static Map<String, Object> test(String name, Term... operands) {
        return operation(
                name.toLowerCase(Locale.ROOT),
                Arrays.stream(operands).map(ConditionDocument::operand).toList());
    }

    private static Map<String, Object> operation(String name, List<Map<String, Object>> arguments) {
        Map<String, Object> node = new LinkedHashMap<>();
        node.put("op", name);
        node.put("args", arguments);
        return node;
    }

    private static Map<String, Object> operand(Term term) {
        if (term instanceof Term.Attribute attribute && attribute.source() == Term.Source.RESOURCE) {
            return Map.of("attribute", attribute.name());
        }
        if (term instanceof Term.Literal literal) {
            return value(literal.value());
        }
        throw new IllegalArgumentException("A filter's condition reads only the resource, not " + term);
    }

    private static Map<String, Object> value(Object value) {
        return Map.of("value", plain(value));
    }

    private static Object plain(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(ConditionDocument::plain).toList();
        }
        return value instanceof Instant ? value.toString() : value;
    }

    private static Map<String, Object> outline(Region region) {
        List<Map<String, Object>> scopes = new ArrayList<>();
        for (Region.Extent extent : region.outline()) {
            Map<String, Object> scope = new LinkedHashMap<>();
            scope.put("scope", extent.top());
            scope.put("subtree", extent.subtree());
            if (!extent.hidden().isEmpty()) {
                scope.put("hidden", extent.hidden());
            }
            scopes.add(scope);
        }
        return Map.of("scopes", scopes);
    }
}
