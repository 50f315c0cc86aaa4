package dev.ambit.files.policy;

import static dev.ambit.files.policy.ParsedCondition.functionOf;
import static java.util.Objects.requireNonNull;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.input.Timestamps;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.types.CelKind;
import dev.cel.common.types.CelType;
import dev.cel.runtime.CelEvaluationException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns the operands of a checked condition into terms. What the tree has no term for is left to CEL, unless it reads
 * the resource and so would have to become SQL.
 */
final class Operands {
    /** What a formula takes from the policy's budget: it holds a program, and may be run while the policy loads. */
    private static final int FORMULA_ENTRIES = 200;

    private final ParsedCondition parsed;
    private final CelAbstractSyntaxTree checked;
    private final Map<String, AttributeType> types;
    private final LongConsumer budget;

    Operands(
            ParsedCondition parsed,
            CelAbstractSyntaxTree checked,
            Map<String, AttributeType> types,
            LongConsumer budget) {
        this.parsed = parsed;
        this.checked = checked;
        this.types = types;
        this.budget = budget;
    }

    /** Null for a type that no attribute can have. */
    @Nullable
    AttributeType typeOf(CelExpr expr) {
        return isStrings(expr) ? AttributeType.STRING_LIST : CelTypes.attributeType(celType(expr));
    }

    String typeName(CelExpr expr) {
        return CelTypes.spelling(celType(expr));
    }

    /** Whether only its value will tell its type. */
    boolean isDynamic(CelExpr expr) {
        return celType(expr).kind() == CelKind.DYN;
    }

    /** Whether it is a literal or an attribute. */
    boolean isSimple(CelExpr expr) {
        return expr.getKind() == CelExpr.ExprKind.Kind.CONSTANT
                || parsed.reference(expr).isPresent();
    }

    /** For a node that has a {@link #typeOf type}. */
    Term term(CelExpr expr) {
        try {
            if (isSimple(expr)) {
                return parsed.reference(expr)
                        .<Term>map(this::attribute)
                        .orElseGet(() -> new Term.Literal(constant(expr.constant())));
            }
            if (isStrings(expr)) {
                return new Term.Literal(expr.list().elements().stream()
                        .map(item -> constant(item.constant()))
                        .toList());
            }
            if (isPlainInstant(expr)) {
                return instant(expr);
            }
        } catch (InvalidInput e) {
            throw new Refusal(parsed.startOf(expr), e.problem());
        }
        if (functionOf(expr).equals("size")) {
            CelExpr list = ParsedCondition.operandsOf(expr.call()).get(0);
            if (isSimple(list)
                    && term(list) instanceof Term.Attribute attribute
                    && attribute.type() == AttributeType.STRING_LIST) {
                return new Term.Size(attribute);
            }
        }
        return computed(expr, requireNonNull(typeOf(expr)));
    }

    Term computed(CelExpr expr, AttributeType type) {
        if (readsResource(expr)) {
            throw new Refusal(parsed.startOf(expr), "unsupported CEL: " + whyNoSql(expr));
        }
        budget.accept(FORMULA_ENTRIES);
        try {
            return Term.Computed.of(new CelFormula(expr, type, parsed, checked, this::attribute));
        } catch (CelEvaluationException e) {
            throw new Refusal(parsed.startOf(expr), "unsupported CEL: " + e.getMessage());
        }
    }

    Term.Attribute attribute(ParsedCondition.Reference reference) {
        return new Term.Attribute(reference.source(), reference.name(), requireNonNull(types.get(reference.path())));
    }

    private boolean readsResource(CelExpr expr) {
        return ParsedCondition.nodes(expr)
                .flatMap(node -> parsed.reference(node).stream())
                .anyMatch(reference -> reference.source() == Term.Source.RESOURCE);
    }

    private String whyNoSql(CelExpr expr) {
        String function = parsed.written(expr);
        String operator = function.isEmpty() ? "" : CelTypes.spelling(function);
        String advice = switch (operator) {
            case "+", "-", "*", "/", "%" ->
                typeOf(expr) == AttributeType.TIMESTAMP
                        ? "move now instead, as in resource.due < now - duration(\"24h\")"
                        : "keep the attribute alone on one side, as in resource.amount <= subject.limit * 2";
            case "exists", "all", "exists_one", "map", "filter", "[]" ->
                "test a list with 'a' in resource.tags, resource.tags.exists(t, t in subject.teams),"
                        + " resource.tags.all(t, t in subject.teams) or size(resource.tags)";
            case "<", "<=", ">", ">=" -> "there it compares two numbers or two timestamps";
            case "==", "!=", "in" ->
                "the other side must be of an attribute's type, so convert it with int(), double() or string()";
            case "?:" ->
                "choose between whole conditions, as in resource.urgent ? resource.amount < 10 : resource.amount < 5";
            case "size" -> "there it counts only a list attribute; for an empty string write resource.note == \"\"";
            case "" -> "write the tests out, as in x == resource.a || x == resource.b";
            default ->
                "test the attribute itself with ==, !=, <, >, in, has, startsWith, endsWith or contains,"
                        + " or store the result as an attribute of its own";
        };
        return (operator.isEmpty() ? "this list or map" : Text.quote(operator))
                + " reads resource.* here, and cannot become SQL; " + advice;
    }

    private CelType celType(CelExpr expr) {
        return checked.getTypeOrThrow(expr.id());
    }

    /** Whether it is {@code now} or a literal timestamp, perhaps moved by literal durations. */
    private static boolean isPlainInstant(CelExpr expr) {
        if (isSum(expr)) {
            List<CelExpr> operands = expr.call().args();
            int moved = isPlainDuration(operands.get(0)) ? 1 : 0;
            return isPlainInstant(operands.get(moved)) && isPlainDuration(operands.get(1 - moved));
        }
        return ParsedCondition.nameOf(expr).equals(ParsedCondition.NOW) || isOfLiteral(expr, "timestamp");
    }

    private static boolean isPlainDuration(CelExpr expr) {
        return isSum(expr)
                ? expr.call().args().stream().allMatch(Operands::isPlainDuration)
                : isOfLiteral(expr, "duration");
    }

    private static Term instant(CelExpr expr) {
        if (!isSum(expr)) {
            return isOfLiteral(expr, "timestamp")
                    ? new Term.Literal(Timestamps.parse("", literalOf(expr)))
                    : new Term.Now(Duration.ZERO);
        }
        List<CelExpr> operands = expr.call().args();
        int moved = isPlainDuration(operands.get(0)) ? 1 : 0;
        Term start = instant(operands.get(moved));
        Duration shift = signed(expr, duration(operands.get(1 - moved)));
        return start instanceof Term.Now now
                ? new Term.Now(Durations.bounded(now.offset().plus(shift)))
                : new Term.Literal(Timestamps.parse(
                        "",
                        ((Instant) ((Term.Literal) start).value()).plus(shift).toString()));
    }

    private static Duration duration(CelExpr expr) {
        List<CelExpr> operands = expr.call().args();
        return isSum(expr)
                ? Durations.bounded(duration(operands.get(0)).plus(signed(expr, duration(operands.get(1)))))
                : Durations.parse(literalOf(expr));
    }

    private static Duration signed(CelExpr sum, Duration operand) {
        return functionOf(sum).equals("_-_") ? operand.negated() : operand;
    }

    private static boolean isSum(CelExpr expr) {
        return functionOf(expr).equals("_+_") || functionOf(expr).equals("_-_");
    }

    private static boolean isOfLiteral(CelExpr expr, String function) {
        return functionOf(expr).equals(function)
                && ParsedCondition.isString(expr.call().args().get(0));
    }

    private static String literalOf(CelExpr call) {
        return call.call().args().get(0).constant().stringValue();
    }

    private static boolean isStrings(CelExpr expr) {
        return expr.getKind() == CelExpr.ExprKind.Kind.LIST
                && expr.list().elements().stream().allMatch(ParsedCondition::isString);
    }

    private static Object constant(CelConstant constant) {
        return switch (constant.getKind()) {
            case BOOLEAN_VALUE -> constant.booleanValue();
            case INT64_VALUE -> constant.int64Value();
            case DOUBLE_VALUE -> AttributeType.DOUBLE.read("", constant.doubleValue());
            default -> Text.storable("", constant.stringValue());
        };
    }
}
