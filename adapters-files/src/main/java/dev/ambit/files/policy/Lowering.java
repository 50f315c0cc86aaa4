package dev.ambit.files.policy;

import static dev.ambit.files.policy.ParsedCondition.functionOf;
import static dev.ambit.files.policy.ParsedCondition.nameOf;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Comparison;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.ListTest;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.condition.TextTest;
import dev.cel.common.ast.CelExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns a condition that CEL has type-checked into the domain's tree, from the top down and as far as the tree has
 * nodes for it. A method that gives null has found no node, and the part is left to {@link Operands#computed}.
 */
final class Lowering {
    private static final int MAX_TESTS = 1000;
    private static final Term TRUE = new Term.Literal(true);

    private final ParsedCondition parsed;
    private final Operands operands;
    private final Site site;
    private boolean refused;
    private long tests;

    private Lowering(ParsedCondition parsed, Operands operands, Site site) {
        this.parsed = parsed;
        this.operands = operands;
        this.site = site;
    }

    static Optional<Condition> lower(ParsedCondition parsed, Operands operands, Site site) {
        Lowering lowering = new Lowering(parsed, operands, site);
        Condition condition = lowering.condition(parsed.tree().getExpr());
        return lowering.refused ? Optional.empty() : Optional.of(condition);
    }

    private Condition condition(CelExpr expr) {
        if (tests > MAX_TESTS) {
            return Condition.Constant.UNKNOWN;
        }
        try {
            if (operands.typeOf(expr) != AttributeType.BOOL && !operands.isDynamic(expr)) {
                throw refusal(
                        expr, "type error: a condition must be a bool, and this is of type " + operands.typeName(expr));
            }
            Condition logic = functionOf(expr).isEmpty() ? null : logic(expr.call());
            if (logic != null) {
                return logic;
            }
            count(1);
            Condition test = test(expr);
            return test != null
                    ? test
                    : Condition.compare(
                            Comparison.EQ,
                            operands.isSimple(expr) ? operands.term(expr) : operands.computed(expr, AttributeType.BOOL),
                            TRUE);
        } catch (Refusal refusal) {
            refused = true;
            site.report(refusal.offset, refusal.problem);
            return Condition.Constant.UNKNOWN;
        }
    }

    private @Nullable Condition logic(CelExpr.CelCall call) {
        List<CelExpr> parts = call.args();
        return switch (call.function()) {
            case "_&&_" -> Condition.all(condition(parts.get(0)), condition(parts.get(1)));
            case "_||_" -> Condition.any(condition(parts.get(0)), condition(parts.get(1)));
            case "!_" -> Condition.not(condition(parts.get(0)));
            case "_?_:_" -> choice(twice(parts.get(0)), condition(parts.get(1)), condition(parts.get(2)));
            case "_==_", "_!=_" -> {
                if (parts.stream().allMatch(operands::isSimple)
                        || parts.stream().anyMatch(part -> operands.typeOf(part) != AttributeType.BOOL)) {
                    yield null;
                }
                Condition left = twice(parts.get(0));
                Condition right = twice(parts.get(1));
                Condition same = choice(left, right, Condition.not(right));
                yield call.function().equals("_==_") ? same : Condition.not(same);
            }
            default -> null;
        };
    }

    private static Condition choice(Condition question, Condition ifTrue, Condition ifFalse) {
        return Condition.any(Condition.all(question, ifTrue), Condition.all(Condition.not(question), ifFalse));
    }

    /** A part that appears twice in the tree, which so doubles in size at every level. */
    private Condition twice(CelExpr expr) {
        long before = tests;
        Condition condition = condition(expr);
        count(tests - before);
        return condition;
    }

    private @Nullable Condition test(CelExpr expr) {
        if (expr.getKind() == CelExpr.ExprKind.Kind.COMPREHENSION) {
            return loop(parsed.written(expr), expr.comprehension());
        }
        if (functionOf(expr).isEmpty()) {
            return null;
        }
        List<CelExpr> all = ParsedCondition.operandsOf(expr.call());
        CelExpr first = all.get(0);
        CelExpr last = all.get(all.size() - 1);
        return switch (functionOf(expr)) {
            case "_==_" -> comparison(Comparison.EQ, first, last);
            case "_!=_" -> comparison(Comparison.NE, first, last);
            case "_<_" -> comparison(Comparison.LT, first, last);
            case "_<=_" -> comparison(Comparison.LE, first, last);
            case "_>_" -> comparison(Comparison.GT, first, last);
            case "_>=_" -> comparison(Comparison.GE, first, last);
            case "startsWith" -> match(TextTest.STARTS_WITH, first, last);
            case "endsWith" -> match(TextTest.ENDS_WITH, first, last);
            case "contains" -> match(TextTest.CONTAINS, first, last);
            case "@in" -> in(first, last);
            case CelTypes.HAS -> new Condition.Has((Term.Attribute) operands.term(first));
            default -> null;
        };
    }

    private @Nullable Condition comparison(Comparison operator, CelExpr left, CelExpr right) {
        AttributeType type = operands.typeOf(left);
        boolean applies = operator == Comparison.EQ
                || operator == Comparison.NE
                || isNumber(type)
                || type == AttributeType.TIMESTAMP;
        return applies && areAlike(type, operands.typeOf(right))
                ? Condition.compare(operator, operands.term(left), operands.term(right))
                : null;
    }

    private @Nullable Condition match(TextTest test, CelExpr text, CelExpr part) {
        return is(text, AttributeType.STRING) && is(part, AttributeType.STRING)
                ? Condition.match(test, operands.term(text), operands.term(part))
                : null;
    }

    private @Nullable Condition in(CelExpr element, CelExpr list) {
        AttributeType type = operands.typeOf(element);
        if (list.getKind() != CelExpr.ExprKind.Kind.LIST) {
            return type == AttributeType.STRING && is(list, AttributeType.STRING_LIST)
                    ? Condition.in(operands.term(element), operands.term(list))
                    : null;
        }
        List<CelExpr> items = list.list().elements();
        return type == null
                        || type == AttributeType.STRING_LIST
                        || items.stream().anyMatch(item -> operands.typeOf(item) == null)
                ? null
                : inList(operands.term(element), type, items);
    }

    /** The domain's list holds literals of the element's own type; anything else becomes a comparison. */
    private Condition inList(Term element, AttributeType type, List<CelExpr> items) {
        List<Object> literals = new ArrayList<>();
        List<Condition> others = new ArrayList<>();
        for (CelExpr item : items) {
            if (!areAlike(type, operands.typeOf(item))) {
                throw refusal(
                        item,
                        "type error: 'in' looks for a value of type " + type.spelling() + ", and this is of type "
                                + operands.typeName(item));
            }
            Term term = operands.term(item);
            if (term instanceof Term.Literal literal && (is(item, type) || type == AttributeType.DOUBLE)) {
                literals.add(type.read("", literal.value()));
            } else {
                count(1);
                others.add(Condition.compare(Comparison.EQ, element, term));
            }
        }
        if (others.isEmpty() || !literals.isEmpty()) {
            others.add(0, Condition.in(element, new Term.Literal(List.copyOf(literals))));
        }
        return Condition.any(others);
    }

    /** {@code exists} and {@code all} over strings, where the test is {@code t in list} or {@code t == value}, or negates one. */
    private @Nullable Condition loop(String macro, CelExpr.CelComprehension loop) {
        boolean every = macro.equals("all");
        if (!(every || macro.equals("exists")) || !is(loop.iterRange(), AttributeType.STRING_LIST)) {
            return null;
        }
        CelExpr test = loop.loopStep().call().args().get(1);
        boolean negated = false;
        while (functionOf(test).equals("!_")) {
            negated = !negated;
            test = test.call().args().get(0);
        }
        boolean member = functionOf(test).equals("@in");
        if (!member && !functionOf(test).equals("_==_") && !functionOf(test).equals("_!=_")) {
            return null;
        }
        negated ^= functionOf(test).equals("_!=_");
        List<CelExpr> sides = test.call().args();
        int variable = member || nameOf(sides.get(0)).equals(loop.iterVar()) ? 0 : 1;
        CelExpr other = sides.get(1 - variable);
        // "All are not" is "none is", and "one is not" is "not all are".
        boolean subset = every != negated;
        if (!nameOf(sides.get(variable)).equals(loop.iterVar())
                || ParsedCondition.nodes(other).anyMatch(node -> nameOf(node).equals(loop.iterVar()))
                || !(member ? is(other, AttributeType.STRING_LIST) : is(other, AttributeType.STRING) && !subset)) {
            return null;
        }
        Term range = operands.term(loop.iterRange());
        Condition found = member
                ? Condition.lists(subset ? ListTest.SUBSET : ListTest.OVERLAPS, range, operands.term(other))
                : Condition.in(operands.term(other), range);
        return negated ? Condition.not(found) : found;
    }

    private boolean is(CelExpr expr, AttributeType type) {
        return operands.typeOf(expr) == type;
    }

    private void count(long more) {
        boolean within = tests <= MAX_TESTS;
        tests += more;
        if (within && tests > MAX_TESTS) {
            throw new Refusal(Site.WHOLE, "the condition has more than the limit of " + MAX_TESTS + " comparisons");
        }
    }

    private Refusal refusal(CelExpr expr, String problem) {
        return new Refusal(parsed.startOf(expr), problem);
    }

    private static boolean areAlike(@Nullable AttributeType one, @Nullable AttributeType other) {
        return one != null && (one == other || (isNumber(one) && isNumber(other)));
    }

    private static boolean isNumber(@Nullable AttributeType type) {
        return type == AttributeType.INT || type == AttributeType.DOUBLE;
    }
}
