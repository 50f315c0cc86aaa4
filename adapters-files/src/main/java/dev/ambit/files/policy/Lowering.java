package dev.ambit.files.policy;

import static java.util.Objects.requireNonNull;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Comparison;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.condition.TextTest;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.input.Timestamps;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns a condition that CEL has type-checked into the domain's tree, and refuses what the tree cannot say. */
final class Lowering {
    private static final int MAX_TESTS = 1000;
    private static final Term TRUE = new Term.Literal(true);
    private static final Map<String, Comparison> ORDERINGS =
            Map.of("_<_", Comparison.LT, "_<=_", Comparison.LE, "_>_", Comparison.GT, "_>=_", Comparison.GE);
    private static final Map<String, TextTest> TEXT_TESTS =
            Map.of("startsWith", TextTest.STARTS_WITH, "endsWith", TextTest.ENDS_WITH, "contains", TextTest.CONTAINS);
    private static final Set<String> VALUE_FUNCTIONS = Set.of("timestamp", "duration", "_+_", "_-_");

    private static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final int offset;
        final String problem;

        Refusal(int offset, String problem) {
            super(problem, null, false, false);
            this.offset = offset;
            this.problem = problem;
        }
    }

    private final ParsedCondition parsed;
    private final Map<String, AttributeType> types;
    private final Site site;
    private boolean refused;
    private long tests;

    private Lowering(ParsedCondition parsed, Map<String, AttributeType> types, Site site) {
        this.parsed = parsed;
        this.types = types;
        this.site = site;
    }

    static Optional<Condition> lower(ParsedCondition parsed, Map<String, AttributeType> types, Site site) {
        Lowering lowering = new Lowering(parsed, types, site);
        Condition condition = lowering.condition(parsed.tree().getExpr());
        return lowering.refused ? Optional.empty() : Optional.of(condition);
    }

    private Condition condition(CelExpr expr) {
        if (tests > MAX_TESTS) {
            return Condition.Constant.UNKNOWN;
        }
        try {
            return isValue(expr) ? truthOf(expr) : call(expr);
        } catch (Refusal refusal) {
            refused = true;
            site.report(refusal.offset, refusal.problem);
            return Condition.Constant.UNKNOWN;
        }
    }

    private Condition truthOf(CelExpr expr) {
        Term term = term(expr);
        if (typeOf(term) != AttributeType.BOOL) {
            throw refusal(
                    expr,
                    "type error: a condition must be a bool, and this is of type "
                            + typeOf(term).spelling());
        }
        count(1);
        return Condition.compare(Comparison.EQ, term, TRUE);
    }

    private Condition call(CelExpr expr) {
        CelExpr.CelCall call = expr.call();
        CelExpr first = call.args().get(0);
        CelExpr last = call.args().get(call.args().size() - 1);
        return switch (call.function()) {
            case "_&&_" -> Condition.all(condition(first), condition(last));
            case "_||_" -> Condition.any(condition(first), condition(last));
            case "!_" -> Condition.not(condition(first));
            case "_==_" -> equality(Comparison.EQ, first, last);
            case "_!=_" -> equality(Comparison.NE, first, last);
            default -> test(call, first, last);
        };
    }

    private Condition test(CelExpr.CelCall call, CelExpr first, CelExpr last) {
        count(1);
        Comparison ordering = ORDERINGS.get(call.function());
        if (ordering != null) {
            return Condition.compare(ordering, term(first), term(last));
        }
        TextTest test = TEXT_TESTS.get(call.function());
        if (test != null) {
            return Condition.match(test, term(call.target().orElseThrow()), term(first));
        }
        if (call.function().equals("@in")) {
            return last.getKind() == CelExpr.ExprKind.Kind.LIST
                    ? inList(term(first), last.list().elements())
                    : Condition.in(term(first), term(last));
        }
        if (first.getKind() != CelExpr.ExprKind.Kind.SELECT) {
            throw refusal(first, "has() takes an attribute, as in has(resource.due)");
        }
        return new Condition.Has(attribute(first));
    }

    private Condition equality(Comparison operator, CelExpr left, CelExpr right) {
        if (isValue(left) && isValue(right)) {
            count(1);
            return Condition.compare(operator, term(left), term(right));
        }
        long before = tests;
        Condition a = condition(left);
        Condition b = condition(right);
        // Each side appears twice, so nested comparisons of conditions double in size at every level.
        count(tests - before);
        Condition same = Condition.any(Condition.all(a, b), Condition.all(Condition.not(a), Condition.not(b)));
        return operator == Comparison.EQ ? same : Condition.not(same);
    }

    /** The domain's list holds literals of the element's own type; anything else becomes a comparison. */
    private Condition inList(Term element, List<CelExpr> items) {
        AttributeType type = typeOf(element);
        List<Object> literals = new ArrayList<>();
        List<Condition> others = new ArrayList<>();
        for (CelExpr item : items) {
            Term term = term(item);
            if (typeOf(term) != type && !(isNumber(type) && isNumber(typeOf(term)))) {
                throw refusal(
                        item,
                        "type error: 'in' looks for a value of type " + type.spelling() + ", and this is of type "
                                + typeOf(term).spelling());
            }
            if (term instanceof Term.Literal literal && (typeOf(term) == type || type == AttributeType.DOUBLE)) {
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

    private Term term(CelExpr expr) {
        if (!isValue(expr)) {
            throw refusal(expr, "unsupported CEL: a condition cannot stand here, only an attribute or a literal");
        }
        try {
            return switch (expr.getKind()) {
                case CONSTANT -> new Term.Literal(constant(expr.constant()));
                case SELECT -> attribute(expr);
                case IDENT -> new Term.Now(Duration.ZERO);
                case LIST ->
                    new Term.Literal(
                            expr.list().elements().stream().map(this::string).toList());
                default -> instant(expr);
            };
        } catch (InvalidInput e) {
            throw refusal(expr, e.problem());
        }
    }

    private Term instant(CelExpr expr) {
        if (isDuration(expr)) {
            throw refusal(expr, "type error: a duration can only be added to or taken from now or a timestamp()");
        }
        List<CelExpr> operands = expr.call().args();
        if (expr.call().function().equals("timestamp")) {
            return new Term.Literal(Timestamps.parse("", string(operands.get(0))));
        }
        int moved = isDuration(operands.get(0)) ? 1 : 0;
        Term start = term(operands.get(moved));
        Duration shift = signed(expr, duration(operands.get(1 - moved)));
        if (start instanceof Term.Now now) {
            return new Term.Now(Durations.bounded(now.offset().plus(shift)));
        }
        if (start instanceof Term.Literal literal) {
            return new Term.Literal(
                    Timestamps.parse("", ((Instant) literal.value()).plus(shift).toString()));
        }
        throw refusal(
                expr,
                "unsupported CEL: an attribute cannot be moved by a duration;"
                        + " move now instead, as in resource.due < now - duration(\"24h\")");
    }

    private Duration duration(CelExpr expr) {
        List<CelExpr> operands = expr.call().args();
        try {
            return expr.call().function().equals("duration")
                    ? Durations.parse(string(operands.get(0)))
                    : Durations.bounded(duration(operands.get(0)).plus(signed(expr, duration(operands.get(1)))));
        } catch (InvalidInput e) {
            throw refusal(expr, e.problem());
        }
    }

    private String string(CelExpr expr) {
        if (term(expr) instanceof Term.Literal literal && literal.value() instanceof String text) {
            return text;
        }
        throw refusal(expr, "unsupported CEL: only a string literal can stand here");
    }

    private Term.Attribute attribute(CelExpr select) {
        ParsedCondition.Reference reference = parsed.reference(select);
        return new Term.Attribute(reference.source(), reference.name(), requireNonNull(types.get(reference.path())));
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

    private static Duration signed(CelExpr sum, Duration operand) {
        return sum.call().function().equals("_-_") ? operand.negated() : operand;
    }

    private static Object constant(CelConstant constant) {
        return switch (constant.getKind()) {
            case BOOLEAN_VALUE -> constant.booleanValue();
            case INT64_VALUE -> constant.int64Value();
            case DOUBLE_VALUE -> AttributeType.DOUBLE.read("", constant.doubleValue());
            default -> Text.storable("", constant.stringValue());
        };
    }

    private static boolean isValue(CelExpr expr) {
        return expr.getKind() != CelExpr.ExprKind.Kind.CALL
                || VALUE_FUNCTIONS.contains(expr.call().function());
    }

    private static boolean isDuration(CelExpr expr) {
        if (expr.getKind() != CelExpr.ExprKind.Kind.CALL || !isValue(expr)) {
            return false;
        }
        return expr.call().function().equals("duration")
                || expr.call().args().stream().allMatch(Lowering::isDuration);
    }

    private static boolean isNumber(AttributeType type) {
        return type == AttributeType.INT || type == AttributeType.DOUBLE;
    }

    private static AttributeType typeOf(Term term) {
        if (term instanceof Term.Literal literal) {
            // In their order, the first type to accept a value is its own: an int before a double.
            return Arrays.stream(AttributeType.values())
                    .filter(type -> type.accepts(literal.value()))
                    .findFirst()
                    .orElseThrow();
        }
        return term instanceof Term.Attribute attribute ? attribute.type() : AttributeType.TIMESTAMP;
    }
}
