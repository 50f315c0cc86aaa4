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
    private ConditionDocument() {}

    /** The {@code condition} of a filter's answer, in which each region is the list of its ids. */
    public static Map<String, Object> of(Condition condition) {
        return condition.accept(new Writer(region -> Map.of("value", region.ids())));
    }

    /** For the audit trail: a region is named by its top scopes, so its size follows the grants and not the tree. */
    public static Map<String, Object> abridged(Condition condition) {
        return condition.accept(new Writer(ConditionDocument::outline));
    }

    private record Writer(Function<Region, Map<String, Object>> regions)
            implements Condition.Visitor<Map<String, Object>> {
        @Override
        public Map<String, Object> constant(Condition.Constant node) {
            if (node == Condition.Constant.UNKNOWN) {
                throw new IllegalArgumentException("A filter's condition has no unknown constant");
            }
            return value(node == Condition.Constant.TRUE);
        }

        @Override
        public Map<String, Object> all(Condition.All node) {
            return joined("and", node.parts());
        }

        @Override
        public Map<String, Object> any(Condition.Any node) {
            return joined("or", node.parts());
        }

        @Override
        public Map<String, Object> not(Condition.Not node) {
            return joined("not", List.of(node.part()));
        }

        @Override
        public Map<String, Object> compare(Condition.Compare node) {
            return test(node.operator().name(), node.left(), node.right());
        }

        @Override
        public Map<String, Object> in(Condition.In node) {
            return test("in", node.element(), node.list());
        }

        @Override
        public Map<String, Object> match(Condition.Match node) {
            return test(node.test().name(), node.text(), node.part());
        }

        @Override
        public Map<String, Object> lists(Condition.Lists node) {
            return test(node.test().name(), node.first(), node.second());
        }

        @Override
        public Map<String, Object> has(Condition.Has node) {
            return test("has", node.attribute());
        }

        @Override
        public Map<String, Object> within(Condition.Within node) {
            return operation(
                    node.attribute().type() == AttributeType.STRING_LIST ? "overlaps" : "in",
                    List.of(operand(node.attribute()), regions.apply(node.region())));
        }

        private Map<String, Object> joined(String name, List<Condition> parts) {
            return operation(name, parts.stream().map(part -> part.accept(this)).toList());
        }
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
        if (term instanceof Term.Size size) {
            return test("size", size.list());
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
