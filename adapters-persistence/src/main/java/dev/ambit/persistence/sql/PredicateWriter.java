package dev.ambit.persistence.sql;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Comparison;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.ListTest;
import dev.ambit.domain.condition.SignedVisitor;
import dev.ambit.domain.condition.Term;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;

/**
 * Writes SQL that is true for exactly the rows where a condition is true. Elsewhere it is false or NULL, without
 * telling which, so a negation is never written around a part: each leaf is asked for the rows where it is false.
 */
final class PredicateWriter extends SignedVisitor<String> {
    private final Function<Term.Attribute, Operand> columns;
    private final Parameters parameters;

    PredicateWriter(Function<Term.Attribute, Operand> columns, Parameters parameters) {
        this.columns = columns;
        this.parameters = parameters;
    }

    /** One term, which no operator beside it can split. */
    String write(Condition condition) {
        String sql = condition.accept(this);
        return condition instanceof Condition.All
                        || condition instanceof Condition.Any
                        || condition instanceof Condition.Constant
                ? sql
                : "(" + sql + ")";
    }

    @Override
    protected String join(List<String> parts, boolean conjunction) {
        return "(" + String.join(conjunction ? " AND " : " OR ", parts) + ")";
    }

    @Override
    public String constant(Condition.Constant node) {
        return node == Condition.Constant.of(wanted()) ? "TRUE" : "FALSE";
    }

    @Override
    public String has(Condition.Has has) {
        return columns.apply(has.attribute()).sql() + (wanted() ? " IS NOT NULL" : " IS NULL");
    }

    @Override
    public String within(Condition.Within within) {
        return among(columns.apply(within.attribute()), within.region().ids(), wanted());
    }

    @Override
    public String compare(Condition.Compare compare) {
        boolean wanted = wanted();
        Term left = compare.left();
        Term right = compare.right();
        String operator = operator(compare.operator(), wanted);
        if (!(left instanceof Term.Literal) && !(right instanceof Term.Literal)) {
            Operand first = column(left);
            Operand second = column(right);
            return left instanceof Term.Attribute a && a.type() == AttributeType.STRING && first.type() != second.type()
                    ? first.text() + operator + second.text()
                    : first.value() + operator + second.value();
        }
        boolean columnFirst = right instanceof Term.Literal;
        Operand column = column(columnFirst ? left : right);
        Object value = valueOf(columnFirst ? right : left);
        if (value instanceof String text && !column.type().prints(text)) {
            return noMatch(column, wanted == (compare.operator() == Comparison.EQ));
        }
        String parameter = parameters.add(value, value instanceof Double ? SqlType.DOUBLE : column.type());
        return columnFirst ? column.value() + operator + parameter : parameter + operator + column.value();
    }

    private static String operator(Comparison comparison, boolean wanted) {
        return switch (comparison) {
            case EQ -> wanted ? " = " : " <> ";
            case NE -> wanted ? " <> " : " = ";
            case LT -> wanted ? " < " : " >= ";
            case LE -> wanted ? " <= " : " > ";
            case GT -> wanted ? " > " : " <= ";
            case GE -> wanted ? " >= " : " < ";
        };
    }

    @Override
    public String in(Condition.In in) {
        boolean wanted = wanted();
        if (!(in.list() instanceof Term.Attribute list)) {
            return among(column(in.element()), (List<?>) valueOf(in.list()), wanted);
        }
        if (!(in.element() instanceof Term.Attribute attribute)) {
            return among(columns.apply(list), List.of(valueOf(in.element())), wanted);
        }
        Operand element = columns.apply(attribute);
        String array = columns.apply(list).value();
        // In SQL even NULL differs from all elements of an empty array.
        return wanted
                ? element.text() + " = ANY(" + array + ")"
                : "(" + element.sql() + " IS NOT NULL AND " + element.text() + " <> ALL(" + array + "))";
    }

    /** A NULL element is an unknown string, so a test that fails beside one is unknown and not false. */
    @Override
    public String lists(Condition.Lists lists) {
        boolean subset = lists.test() == ListTest.SUBSET;
        if (wanted() && !subset && lists.second() instanceof Term.Literal literal) {
            return among(column(lists.first()), (List<?>) literal.value(), true);
        }
        String first = array(lists.first());
        String operator = subset ? " <@ " : " && ";
        if (wanted()) {
            return first + operator + array(lists.second());
        }
        StringJoiner tests = new StringJoiner(" AND ", "(", ")");
        tests.add("NOT (" + (subset ? "array_remove(" + first + ", NULL)" : first) + operator + array(lists.second())
                + ")");
        for (Term list : subset ? List.of(lists.second()) : List.of(lists.first(), lists.second())) {
            if (list instanceof Term.Attribute) {
                tests.add("array_position(" + array(list) + ", NULL) IS NULL");
            }
        }
        return tests.toString();
    }

    private String array(Term list) {
        return list instanceof Term.Literal literal
                ? parameters.add(literal.value(), SqlType.TEXT_ARRAY)
                : column(list).value();
    }

    private Operand column(Term term) {
        return term instanceof Term.Size size
                ? new Operand("cardinality(" + columns.apply(size.list()).sql() + ")", SqlType.BIGINT)
                : columns.apply((Term.Attribute) term);
    }

    /** Whether the column, or an element of it, is one of the values. Those that it cannot hold are left out. */
    private String among(Operand column, List<?> values, boolean wanted) {
        List<?> possible = values.stream()
                .filter(value -> !(value instanceof String text)
                        || column.type().element().prints(text))
                .toList();
        if (possible.isEmpty()) {
            return noMatch(column, wanted);
        }
        if (column.type().isArray()) {
            return negatedUnless(
                    wanted,
                    column.type().cast(column.sql()) + " && "
                            + parameters.addArray(possible, column.type().element()));
        }
        // An int meets an int exactly and a double as a double, so the two kinds cannot share an array.
        Map<SqlType, List<Object>> byType = new EnumMap<>(SqlType.class);
        possible.forEach(value -> byType.computeIfAbsent(
                        value instanceof Double ? SqlType.DOUBLE : column.type(), type -> new ArrayList<>())
                .add(value));
        StringJoiner tests = new StringJoiner(wanted ? " OR " : " AND ");
        // With = PostgreSQL can read a page in the order of an index; with ANY it finds all the rows and sorts them.
        byType.forEach((type, some) -> tests.add(
                some.size() == 1
                        ? column.sql() + operator(Comparison.EQ, wanted) + parameters.add(some.get(0), type)
                        : column.sql() + (wanted ? " = ANY(" : " <> ALL(") + parameters.addArray(some, type) + ")"));
        return byType.size() == 1 ? tests.toString() : "(" + tests + ")";
    }

    /** A test that no value passes is false for every value, and still unknown for NULL. */
    private static String noMatch(Operand column, boolean wanted) {
        return wanted ? "FALSE" : column.sql() + " IS NOT NULL";
    }

    @Override
    public String match(Condition.Match match) {
        String text = text(match.text());
        String part = text(match.part());
        return negatedUnless(
                wanted(),
                switch (match.test()) {
                    case STARTS_WITH -> "starts_with(" + text + ", " + part + ")";
                    case ENDS_WITH -> "starts_with(reverse(" + text + "), reverse(" + part + "))";
                    case CONTAINS -> "strpos(" + text + ", " + part + ") > 0";
                });
    }

    private String text(Term term) {
        return term instanceof Term.Attribute attribute
                ? columns.apply(attribute).text()
                : parameters.add(valueOf(term), SqlType.TEXT);
    }

    /** Only for SQL that is NULL exactly where its condition is unknown. */
    private static String negatedUnless(boolean wanted, String sql) {
        return wanted ? sql : "NOT (" + sql + ")";
    }

    private static Object valueOf(Term term) {
        return ((Term.Literal) term).value();
    }
}
