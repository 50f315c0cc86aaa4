package dev.ambit.domain.condition;

import dev.ambit.domain.condition.Condition.All;
import dev.ambit.domain.condition.Condition.Any;
import dev.ambit.domain.condition.Condition.Compare;
import dev.ambit.domain.condition.Condition.Within;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Joins alternatives that differ only in their place, or only in the string that an attribute must equal. A thousand
 * grants are then one array in SQL, and not more parameters than a driver can send.
 */
final class Alternatives {
    private Alternatives() {}

    static Condition merged(List<Condition> alternatives) {
        return Condition.any(byValue(byPlace(alternatives)));
    }

    /** A grant's place is the first thing that it asks for: one region, or a choice of them. */
    private static List<Condition> byPlace(List<Condition> alternatives) {
        Map<List<Condition>, List<Condition>> placesByRest = new LinkedHashMap<>();
        List<Condition> others = new ArrayList<>();
        for (Condition alternative : alternatives) {
            List<Condition> parts = partsOf(alternative);
            if (parts.get(0) instanceof Within || parts.get(0) instanceof Any) {
                placesByRest
                        .computeIfAbsent(parts.subList(1, parts.size()), rest -> new ArrayList<>())
                        .add(parts.get(0));
            } else {
                others.add(alternative);
            }
        }
        List<Condition> merged = new ArrayList<>();
        placesByRest.forEach((rest, places) -> merged.add(Condition.all(anyPlace(places), Condition.all(rest))));
        merged.addAll(others);
        return merged;
    }

    private static Condition anyPlace(List<Condition> places) {
        Map<Term.Attribute, List<Region>> regions = new LinkedHashMap<>();
        for (Condition place : places) {
            if (!(place instanceof Within within)) {
                // Flattening takes the choices apart, so this ends.
                return Condition.any(places) instanceof Any any ? merged(any.parts()) : place;
            }
            regions.computeIfAbsent(within.attribute(), attribute -> new ArrayList<>())
                    .add(within.region());
        }
        List<Condition> merged = new ArrayList<>();
        regions.forEach((attribute, parts) ->
                merged.add(new Within(attribute, parts.size() == 1 ? parts.get(0) : new Region.Union(parts))));
        return Condition.any(merged);
    }

    /** A grant's narrowing is the last thing that it asks for. */
    private static List<Condition> byValue(List<Condition> alternatives) {
        record Shape(List<Condition> rest, Term attribute) {}
        Map<Shape, Set<String>> values = new LinkedHashMap<>();
        List<Condition> merged = new ArrayList<>();
        for (Condition alternative : alternatives) {
            List<Condition> parts = partsOf(alternative);
            int last = parts.size() - 1;
            if (parts.get(last) instanceof Compare test
                    && test.operator() == Comparison.EQ
                    && test.right() instanceof Term.Literal literal
                    && literal.value() instanceof String text) {
                values.computeIfAbsent(new Shape(parts.subList(0, last), test.left()), shape -> new LinkedHashSet<>())
                        .add(text);
            } else {
                merged.add(alternative);
            }
        }
        values.forEach((shape, texts) -> merged.add(Condition.all(
                Condition.all(shape.rest()),
                texts.size() == 1
                        ? new Compare(
                                Comparison.EQ,
                                shape.attribute(),
                                new Term.Literal(texts.iterator().next()))
                        : new Condition.In(shape.attribute(), new Term.Literal(List.copyOf(texts))))));
        return merged;
    }

    private static List<Condition> partsOf(Condition alternative) {
        return alternative instanceof All all ? all.parts() : List.of(alternative);
    }
}
