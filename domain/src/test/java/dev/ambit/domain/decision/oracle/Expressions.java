package dev.ambit.domain.decision.oracle;

import static dev.ambit.domain.decision.oracle.Expression.call;

import dev.ambit.domain.condition.AttributeType;
import java.util.ArrayList;
import java.util.List;

/** Makes well-typed conditions with every operator, and an attribute on either side or both. */
record Expressions(Dice dice, boolean readsScope) {

    Expression condition(int depth) {
        if (depth == 0 || dice.percent(35)) {
            return dice.percent(30) ? call("!", test()) : test();
        }
        return dice.percent(25)
                ? call("!", condition(depth - 1))
                : call(dice.oneOf(List.of("&&", "||")), condition(depth - 1), condition(depth - 1));
    }

    private Expression test() {
        if (dice.percent(30)) {
            return new WiderExpressions(dice, this).test();
        }
        AttributeType any = dice.oneOf(List.of(AttributeType.values()));
        String equality = dice.oneOf(List.of("==", "!="));
        String order = dice.oneOf(List.of("<", "<=", ">", ">=", "==", "!="));
        return switch (dice.between(0, 8)) {
            case 0 -> call("has", attribute(any));
            case 1 -> pair(equality, any, any);
            case 2 -> pair(equality, AttributeType.STRING, AttributeType.STRING);
            case 3 -> pair(order, number(), number());
            case 4 -> pair(order, AttributeType.TIMESTAMP, AttributeType.TIMESTAMP);
            case 5 -> pair("in", AttributeType.STRING, AttributeType.STRING_LIST);
            case 6 -> inLiteral(any == AttributeType.STRING_LIST ? AttributeType.STRING : any);
            case 7 ->
                pair(
                        dice.oneOf(List.of("startsWith", "endsWith", "contains")),
                        AttributeType.STRING,
                        AttributeType.STRING);
            default -> call("==", attribute(AttributeType.BOOL), new Expression.Value(true));
        };
    }

    private Expression inLiteral(AttributeType type) {
        boolean numeric = type == AttributeType.INT || type == AttributeType.DOUBLE;
        return call(
                "in",
                attribute(type),
                new Expression.Value(dice.many(0, 4, () -> dice.value(numeric ? number() : type))));
    }

    private Expression pair(String operator, AttributeType left, AttributeType right) {
        return dice.percent(50)
                ? call(operator, attribute(left), operand(right))
                : call(operator, operand(left), attribute(right));
    }

    private AttributeType number() {
        return dice.percent(60) ? AttributeType.INT : AttributeType.DOUBLE;
    }

    private Expression operand(AttributeType type) {
        if (dice.percent(40)) {
            return attribute(type);
        }
        return type == AttributeType.TIMESTAMP && dice.percent(50)
                ? new Expression.FromNow(dice.oneOf(List.of(-3600L, 0L, 3600L, 300_000_000_000L, -300_000_000_000L)))
                : new Expression.Value(dice.value(type));
    }

    Expression attribute(AttributeType type) {
        boolean ofResource = dice.percent(70);
        List<Expression> fitting = new ArrayList<>();
        World.ATTRIBUTES.forEach((variable, attributes) -> attributes.forEach((name, declared) -> {
            if (declared == type
                    && (variable.equals("resource")
                            || (!ofResource
                                    && (readsScope || !List.of("scope", "grant").contains(variable))))) {
                fitting.add(new Expression.Read(variable, name));
            }
        }));
        if (type == AttributeType.STRING && !ofResource) {
            fitting.add(new Expression.Read("subject", "id"));
        }
        return dice.oneOf(fitting);
    }
}
