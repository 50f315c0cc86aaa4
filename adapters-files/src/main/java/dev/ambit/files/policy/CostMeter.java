package dev.ambit.files.policy;

import dev.cel.common.ast.CelExpr;
import dev.cel.common.values.CelByteString;
import dev.cel.runtime.CelEvaluationListener;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Ends one evaluation of CEL when it has cost too much. A step is charged by the size of its value, which bounds every
 * function that is linear. The others are charged before they run, when their last operand is known.
 */
final class CostMeter implements CelEvaluationListener {
    static final long BUDGET = 5_000_000;
    static final int LONGEST_REGEX = 2000;
    static final long LARGEST_REGEX = 200_000;

    private static final int STEP = 20;
    private static final int ELEMENT = 2;

    /** Comparing characters is far cheaper than a step of a regular expression. */
    private static final int SEARCHED_PER_UNIT = 16;

    private static final String ACCUMULATOR = "@result";
    /** The functions that cost more than their operands' size. */
    static final Set<String> STEEP =
            Set.of("matches", "replace", "join", "format", "contains", "indexOf", "lastIndexOf", "split");

    private static final Pattern REPEAT = Pattern.compile("(?:[0-9]+,)?([0-9]+),?}");
    private static final Pattern PRECISION = Pattern.compile("%\\.(\\p{Nd}+)");

    /** An {@link Error}, because CEL takes any exception for a value that {@code ||} or a loop may pass over. */
    static final class Exhausted extends Error {
        private static final long serialVersionUID = 1L;

        Exhausted() {
            super(null, null, false, false);
        }
    }

    private final Map<Long, CelExpr.CelCall> steepCalls;
    private final Map<Long, Object> operands = new HashMap<>();
    private double spent;

    CostMeter(Map<Long, CelExpr.CelCall> steepCalls) {
        this.steepCalls = steepCalls;
    }

    /** The steep calls, by the id of each operand. */
    static Map<Long, CelExpr.CelCall> steepCalls(CelExpr tree) {
        Map<Long, CelExpr.CelCall> calls = new HashMap<>();
        ParsedCondition.nodes(tree)
                .filter(expr -> STEEP.contains(ParsedCondition.functionOf(expr)))
                .forEach(expr -> ParsedCondition.operandsOf(expr.call())
                        .forEach(operand -> calls.put(operand.id(), expr.call())));
        return Map.copyOf(calls);
    }

    /**
     * No less than the size of a regular expression once its counted repeats are written out, which RE2 does before it
     * applies a limit. It does not parse: a repeat after anything that could end a group is taken to nest.
     */
    static double sizeOfRegex(String regex) {
        if (regex.length() > LONGEST_REGEX) {
            return Double.POSITIVE_INFINITY;
        }
        double nested = 1;
        double single = 1;
        for (MatchResult repeat : REPEAT.matcher(regex).results().toList()) {
            int brace = repeat.start() - 1;
            if (brace > 0 && regex.charAt(brace) == '{') {
                double times = Math.max(1, Double.parseDouble(repeat.group(1)));
                if (")}E?".indexOf(regex.charAt(brace - 1)) >= 0) {
                    nested *= times;
                } else {
                    single = Math.max(single, times);
                }
            }
        }
        return regex.length() * single * nested;
    }

    @Override
    public void callback(CelExpr expr, Object value) {
        charge(STEP);
        if (!(value instanceof Collection && isAccumulator(expr))) {
            chargeSize(value);
        }
        CelExpr.CelCall call = steepCalls.get(expr.id());
        if (call != null) {
            operands.put(expr.id(), value);
            List<CelExpr> all = ParsedCondition.operandsOf(call);
            if (all.size() > 1 && all.get(all.size() - 1).id() == expr.id()) {
                charge(costOf(
                        call.function(),
                        all.stream()
                                .<Object>map(operand -> operands.getOrDefault(operand.id(), ""))
                                .toList()));
            }
        }
    }

    private static double costOf(String function, List<Object> values) {
        String first = values.get(0) instanceof String text ? text : "";
        String second = values.get(1) instanceof String text ? text : "";
        double search = (double) first.length() * second.length() / SEARCHED_PER_UNIT;
        return switch (function) {
            case "matches" -> {
                double size = sizeOfRegex(second);
                yield size > LARGEST_REGEX
                        ? BUDGET
                        : Math.min(size, CelFormula.LARGEST_PROGRAM) * (first.length() + 1.0) + size;
            }
            case "replace" -> {
                int hits = 0;
                for (int at = search > BUDGET ? -1 : first.indexOf(second);
                        at >= 0 && at < first.length();
                        at = first.indexOf(second, at + Math.max(1, second.length()))) {
                    hits++;
                }
                yield search + (hits + 1.0) * (values.get(2) instanceof String text ? text.length() : 0);
            }
            case "join" -> values.get(0) instanceof Collection<?> parts ? (double) parts.size() * second.length() : 0;
            case "format" ->
                PRECISION
                        .matcher(first)
                        .results()
                        .mapToDouble(
                                precision -> Math.pow(10, precision.group(1).length()))
                        .sum();
            default -> search;
        };
    }

    /** A list that holds another twice costs it twice, as comparing or printing it would. */
    private void chargeSize(Object value) {
        if (value instanceof String text) {
            charge(text.length());
        } else if (value instanceof CelByteString bytes) {
            charge(bytes.size());
        } else if (value instanceof Map<?, ?> map) {
            chargeSize(map.keySet());
            chargeSize(map.values());
        } else if (value instanceof Collection<?> elements) {
            charge((double) ELEMENT * elements.size());
            elements.forEach(this::chargeSize);
        }
    }

    private void charge(double cost) {
        spent += cost;
        if (spent > BUDGET) {
            throw new Exhausted();
        }
    }

    /** The list that {@code map} or {@code filter} is building. Its elements are charged as they are made. */
    private static boolean isAccumulator(CelExpr expr) {
        return switch (ParsedCondition.functionOf(expr)) {
            case "_+_" -> isAccumulator(expr.call().args().get(0));
            case "_?_:_" -> isAccumulator(expr.call().args().get(2));
            default -> ParsedCondition.nameOf(expr).equals(ACCUMULATOR);
        };
    }
}
