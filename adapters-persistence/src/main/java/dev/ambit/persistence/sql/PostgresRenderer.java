package dev.ambit.persistence.sql;

import dev.ambit.application.access.SqlRenderer;
import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Renders a row filter for an application's own table and driver. */
public final class PostgresRenderer implements SqlRenderer {

    @Override
    public Sql render(RowFilter filter, Dialect dialect) {
        Parameters parameters = new Parameters(placeholder(dialect.placeholder()));
        Map<String, Operand> named = new HashMap<>();
        dialect.columns().forEach((name, column) -> named.put(name, operand(name, column, filter.attributes())));
        String where = new PredicateWriter(
                        attribute -> named.computeIfAbsent(
                                attribute.name(),
                                name -> new Operand(Names.identifier(name), SqlType.of(attribute.type()))),
                        parameters)
                .write(filter.condition());
        return new Sql(where, parameters.values());
    }

    private static IntFunction<String> placeholder(String style) {
        return switch (style) {
            case "?", "%s" -> position -> style;
            case "$" -> position -> "$" + position;
            default -> throw new InvalidInput("sql.placeholder", Text.quote(style) + " is not '?', '$' or '%s'");
        };
    }

    private static Operand operand(String name, Column column, Map<String, AttributeType> attributes) {
        String field = "sql.columns." + Text.id("sql.columns", name);
        AttributeType type = attributes.get(name);
        // A type that the policy lacks is denied rather than refused, and has no attributes to hold the names against.
        if (type == null && !attributes.isEmpty()) {
            throw new InvalidInput(
                    field, "is not an attribute of this resource type" + Spelling.hint(name, attributes.keySet()));
        }
        return new Operand(
                column.name() == null ? Names.identifier(name) : Names.column(field, column.name()),
                typeAmong(type == null ? List.of(SqlType.values()) : SqlType.holding(type), field, column.type()));
    }

    /** The first of the possible types is the default. */
    private static SqlType typeAmong(List<SqlType> possible, String field, @Nullable String declared) {
        if (declared == null) {
            return possible.get(0);
        }
        List<String> spellings = possible.stream().map(SqlType::spelling).toList();
        if (!spellings.contains(declared)) {
            throw new InvalidInput(
                    field + ".type",
                    Text.quote(declared) + " is not a column type for this attribute; use "
                            + String.join(" or ", spellings));
        }
        return possible.get(spellings.indexOf(declared));
    }
}
