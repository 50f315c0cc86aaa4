package dev.ambit.domain.decision.oracle;

import dev.ambit.domain.condition.AttributeType;
import java.util.List;

/** Makes tests of lists, choices, built-in values, and the parts that CEL computes, alone and beside a column. */
record WiderExpressions(Dice dice, Expressions plain) {
    Expression test() {
        String order = dice.oneOf(List.of("<", "<=", ">", ">=", "==", "!="));
        return switch (dice.between(0, 8)) {
            case 0, 1, 2 -> Expression.call(dice.oneOf(List.of("exists", "all")), list(), list());
            case 3 ->
                either(
                        order,
                        size(),
                        dice.percent(60)
                                ? new Expression.Value((long) dice.between(0, 2))
                                : dice.percent(50) ? size() : number());
            case 4 -> Expression.call("?", plain.condition(0), plain.condition(0), plain.condition(0));
            case 5 ->
                either(order, plain.attribute(dice.percent(60) ? AttributeType.INT : AttributeType.DOUBLE), number());
            case 6 ->
                either(dice.oneOf(List.of("==", "!=", "startsWith")), plain.attribute(AttributeType.STRING), text());
            case 7 -> builtIn();
            default ->
                Expression.call(
                        "==",
                        Expression.call(
                                "matches", known(), new Expression.Value(dice.oneOf(List.of("^a", "[0-9]$", "a.?b")))),
                        new Expression.Value(true));
        };
    }

    private Expression builtIn() {
        if (!plain.readsScope() || dice.percent(20)) {
            return Expression.call(
                    "==",
                    new Expression.Read("subject", "type"),
                    new Expression.Value(dice.oneOf(List.of("user", "service"))));
        }
        return dice.percent(50)
                ? either("==", new Expression.Read("scope", "id"), new Expression.Read("resource", "unit"))
                : either("!=", new Expression.Read("scope", "type"), new Expression.Value("lab"));
    }

    private Expression list() {
        return switch (dice.between(0, 5)) {
            case 0 -> new Expression.Value(dice.value(AttributeType.STRING_LIST));
            case 1 ->
                Expression.call(
                        "plus",
                        new Expression.Read("subject", "tags"),
                        new Expression.Value(dice.many(0, 6, dice::anyId)));
            default -> plain.attribute(AttributeType.STRING_LIST);
        };
    }

    private Expression size() {
        return Expression.call("size", plain.attribute(AttributeType.STRING_LIST));
    }

    /** Some of the products overflow, and some divisors are zero. */
    private Expression number() {
        Expression size = plain.readsScope() && dice.percent(60)
                ? new Expression.Read("grant", "limit")
                : new Expression.Read("subject", "size");
        Expression small = new Expression.Value((long) dice.between(0, 2));
        return dice.percent(15)
                ? Expression.call("getHours", new Expression.FromNow(0), new Expression.Value("-11:00"))
                : Expression.call(dice.oneOf(List.of("times", "over", "orElse")), size, small);
    }

    private Expression text() {
        return dice.percent(50) ? Expression.call("lowerAscii", known()) : Expression.call("plus", known(), known());
    }

    /** A string that is not the row's. */
    private Expression known() {
        return dice.oneOf(List.of(
                new Expression.Read("subject", "team"),
                new Expression.Read("subject", "id"),
                new Expression.Read("context", "zone"),
                new Expression.Value(dice.oneOf(List.of("", "a")))));
    }

    private Expression either(String operator, Expression one, Expression other) {
        return dice.percent(50) ? Expression.call(operator, one, other) : Expression.call(operator, other, one);
    }
}
