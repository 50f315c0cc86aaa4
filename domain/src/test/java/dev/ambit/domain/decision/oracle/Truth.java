package dev.ambit.domain.decision.oracle;

import java.time.Instant;
import java.util.List;

/** The oracle's three-valued logic, in the order in which "and" is the lesser and "or" the greater. */
enum Truth {
    NO,
    UNKNOWN,
    YES;

    static Truth of(String operator, Object left, Object right) {
        if (left == null || right == null) {
            return UNKNOWN;
        }
        boolean holds = switch (operator) {
            case "==" -> equal(left, right);
            case "!=" -> !equal(left, right);
            case "<" -> less(left, right);
            case ">" -> less(right, left);
            case "<=" -> !less(right, left);
            case ">=" -> !less(left, right);
            case "in" -> ((List<?>) right).stream().anyMatch(item -> equal(left, item));
            case "exists" -> ((List<?>) left).stream().anyMatch(((List<?>) right)::contains);
            case "all" -> ((List<?>) left).stream().allMatch(((List<?>) right)::contains);
            case "startsWith" -> ((String) left).startsWith((String) right);
            case "endsWith" -> ((String) left).endsWith((String) right);
            case "contains" -> ((String) left).contains((String) right);
            default -> throw new IllegalArgumentException(operator);
        };
        return holds ? YES : NO;
    }

    Truth not() {
        return this == UNKNOWN ? UNKNOWN : this == YES ? NO : YES;
    }

    Truth and(Truth other) {
        return compareTo(other) < 0 ? this : other;
    }

    Truth or(Truth other) {
        return compareTo(other) > 0 ? this : other;
    }

    private static boolean equal(Object left, Object right) {
        return left instanceof Number ? !less(left, right) && !less(right, left) : left.equals(right);
    }

    private static boolean less(Object left, Object right) {
        if (left instanceof Instant instant) {
            return instant.isBefore((Instant) right);
        }
        return left instanceof Long a && right instanceof Long b
                ? a < b
                : ((Number) left).doubleValue() < ((Number) right).doubleValue();
    }
}
