package dev.ambit.web.scim;

import com.fasterxml.jackson.databind.JsonNode;
import com.unboundid.scim2.common.Path;
import com.unboundid.scim2.common.exceptions.ScimException;
import com.unboundid.scim2.common.filters.Filter;
import com.unboundid.scim2.common.filters.FilterType;
import com.unboundid.scim2.common.types.AttributeDefinition;
import dev.ambit.application.scim.ScimFilter;
import dev.ambit.application.scim.ScimFilter.Operator;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.input.Timestamps;
import dev.ambit.web.http.ScimErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Parses filters and paths with the SDK, and holds them to the schema. */
final class Filters {
    private static final int LONGEST = 16_000;

    /** Counted while translating, since the SDK's tree for a long run of "and" before an "or" doubles with each. */
    private static final int MOST_TERMS = 500;

    private static final String STRING = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
    private static final Pattern STRINGS = Pattern.compile(STRING);

    /** Entra ID's {@code emails[type eq "work"].value eq "…"}, which RFC 7644 has only as a path. */
    private static final Pattern AFTER_BRACKET = Pattern.compile(STRING + "|\\[((?:" + STRING
            + "|[^\\]\\[\"]++)*+)]\\.([\\w$-]+ +(?:(?i:pr)\\b|\\w\\w +(?:" + STRING + "|[\\w.+-]+)))");

    private static final Pattern QUOTED_BOOLEAN = Pattern.compile("(?i)\\[primary eq \"(true|false)\"]");

    private final ScimSchema schema;
    private final String scimType;
    private int terms;

    private Filters(ScimSchema schema, String scimType) {
        this.schema = schema;
        this.scimType = scimType;
    }

    static ScimFilter filter(ScimSchema schema, String text) {
        Filters filters = new Filters(schema, "invalidFilter");
        filters.checkShape(text);
        String standard =
                AFTER_BRACKET.matcher(text).replaceAll(found -> found.group(1) == null ? "$0" : "[($1) and $2]");
        Filter parsed;
        try {
            parsed = Filter.fromString(standard);
        } catch (ScimException | RuntimeException e) {
            throw filters.unreadable(text, e);
        }
        return filters.translated(parsed, List.of());
    }

    /** The path of a PATCH operation, or of an attribute to answer with. */
    static Path path(ScimSchema schema, String text) {
        Filters filters = new Filters(schema, "invalidPath");
        filters.checkShape(text);
        Path path;
        try {
            // The SDK would take the end of a schema's URN for an attribute.
            boolean whole = schema.schemas().anyMatch(known -> known.getId().equalsIgnoreCase(text));
            path = whole
                    ? Path.root(text)
                    : Path.fromString(QUOTED_BOOLEAN
                            .matcher(text)
                            .replaceAll(found -> "[primary eq " + Boolean.parseBoolean(found.group(1)) + "]"));
        } catch (ScimException | RuntimeException e) {
            throw filters.unreadable(text, e);
        }
        if (path.size() > 2 || (path.size() == 2 && path.getElement(1).getValueFilter() != null)) {
            throw filters.invalid(Text.quote(text) + " goes deeper than a sub-attribute");
        }
        if (path.size() > 0 && path.getElement(0).getValueFilter() != null) {
            filters.translated(path.getElement(0).getValueFilter(), schema.steps(path.subPath(1)));
        }
        return path;
    }

    /** The SDK lets a bracket stay open. */
    private void checkShape(String text) {
        if (text.length() > LONGEST) {
            throw invalid("A filter or a path is longer than the limit of " + LONGEST + " characters");
        }
        String bare = STRINGS.matcher(text).replaceAll("");
        if (bare.replace("[", "").length() != bare.replace("]", "").length()) {
            throw invalid(Text.quote(text) + " does not close each bracket");
        }
    }

    /** Inside brackets, paths start at the entry that {@code outer} leads to. */
    private ScimFilter translated(Filter filter, List<String> outer) {
        if (++terms > MOST_TERMS) {
            throw invalid("The filter has more terms than the limit of " + MOST_TERMS);
        }
        if (filter.isCombiningFilter()) {
            List<ScimFilter> parts = new ArrayList<>();
            for (Filter part : filter.getCombinedFilters()) {
                parts.add(translated(part, outer));
            }
            return filter.getFilterType() == FilterType.AND ? new ScimFilter.All(parts) : new ScimFilter.Any(parts);
        }
        if (filter.isNotFilter()) {
            return new ScimFilter.Not(translated(filter.getInvertedFilter(), outer));
        }
        Path path = filter.getAttributePath();
        List<String> steps = new ArrayList<>(outer);
        for (String step : outer.isEmpty() ? schema.steps(path) : List.of(path.toString())) {
            AttributeDefinition known = schema.definition(Documents.below(steps, step));
            steps.add(known == null ? step : known.getName());
        }
        if (!schema.admits(steps)) {
            throw invalid("A " + schema.kind().spelling() + " has no attribute " + Text.quote(String.join(".", steps)));
        }
        if (filter.isComplexValueFilter()) {
            ScimFilter entry = translated(filter.getValueFilter(), steps);
            return isLink(steps) ? linked(entry) : new ScimFilter.Within(steps, entry);
        }
        if (filter.isComparisonFilter() && schema.definition(Documents.below(steps, "value")) != null) {
            steps.add("value");
        }
        boolean link = outer.isEmpty() && isLink(steps);
        ScimFilter test = test(filter, steps, List.copyOf(steps.subList(link ? 1 : outer.size(), steps.size())));
        return link ? linked(test) : test;
    }

    private ScimFilter test(Filter filter, List<String> steps, List<String> path) {
        FilterType type = filter.getFilterType();
        if (type == FilterType.PRESENT) {
            return new ScimFilter.Present(path);
        }
        boolean negated = type == FilterType.NOT_EQUAL;
        Operator operator =
                negated ? Operator.EQ : Operator.valueOf(type.getStringValue().toUpperCase(Locale.ROOT));
        JsonNode given = filter.getComparisonValue();
        ScimFilter test = given.isNull() && operator == Operator.EQ
                ? new ScimFilter.Not(new ScimFilter.Present(path))
                : new ScimFilter.Compared(path, operator, value(steps, operator, given));
        return negated ? new ScimFilter.Not(test) : test;
    }

    private Object value(List<String> steps, Operator operator, JsonNode given) {
        String field = String.join(".", steps);
        AttributeDefinition attribute = schema.definition(steps);
        Object value;
        try {
            JsonNode typed = attribute == null ? given : Documents.single(schema, steps, attribute, given);
            if (typed.isTextual()) {
                boolean instant = attribute != null && attribute.getType() == AttributeDefinition.Type.DATETIME;
                value = instant ? Timestamps.parse(field, typed.asText()) : Text.storable(field, typed.asText());
            } else if (typed.isBoolean()) {
                value = typed.booleanValue();
            } else if (typed.isNumber() && Double.isFinite(typed.doubleValue())) {
                value = typed.doubleValue();
            } else {
                throw new InvalidInput(field, "cannot be compared with that");
            }
        } catch (InvalidInput e) {
            throw invalid(String.valueOf(e.getMessage()));
        }
        boolean ofText = operator == Operator.CO || operator == Operator.SW || operator == Operator.EW;
        if ((ofText && !(value instanceof String)) || (value instanceof Boolean && operator != Operator.EQ)) {
            throw invalid(field + " cannot be compared by " + operator.name().toLowerCase(Locale.ROOT));
        }
        return value;
    }

    private boolean isLink(List<String> steps) {
        return steps.get(0).equals(schema.links());
    }

    private ScimFilter linked(ScimFilter entry) {
        if (entry instanceof ScimFilter.Any any) {
            return new ScimFilter.Any(any.parts().stream().map(this::linked).toList());
        }
        if (entry instanceof ScimFilter.Compared test
                && test.path().equals(List.of("value"))
                && test.operator() == Operator.EQ) {
            return new ScimFilter.LinkedTo(test.value().toString());
        }
        throw invalid(schema.links() + " can be filtered only by 'value eq'");
    }

    private ScimErrors.Invalid unreadable(String text, Exception cause) {
        return invalid(Text.quote(text) + " cannot be read"
                + (cause instanceof ScimException ? ": " + cause.getMessage() : ""));
    }

    private ScimErrors.Invalid invalid(String detail) {
        return new ScimErrors.Invalid(scimType, detail);
    }
}
