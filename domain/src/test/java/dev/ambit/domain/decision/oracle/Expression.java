package dev.ambit.domain.decision.oracle;

import java.util.List;

/** A condition as its author would write it. */
public sealed interface Expression {
    /** An operator or a function, by its name in CEL. */
    record Call(String name, List<Expression> arguments) implements Expression {}

    /** An attribute of {@code subject}, {@code resource}, {@code scope}, {@code action} or {@code context}. */
    record Read(String variable, String attribute) implements Expression {}

    /** A literal. */
    record Value(Object value) implements Expression {}

    /** {@code now}, plus so many seconds. */
    record FromNow(long seconds) implements Expression {}

    static Expression call(String name, Expression... arguments) {
        return new Call(name, List.of(arguments));
    }
}
