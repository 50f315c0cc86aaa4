package dev.ambit.files.policy;

import static dev.cel.common.types.SimpleType.BOOL;
import static dev.cel.common.types.SimpleType.DOUBLE;
import static dev.cel.common.types.SimpleType.DYN;
import static dev.cel.common.types.SimpleType.INT;
import static dev.cel.common.types.SimpleType.STRING;
import static dev.cel.common.types.SimpleType.TIMESTAMP;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.input.Text;
import dev.cel.checker.CelCheckerBuilder;
import dev.cel.checker.CelStandardDeclarations;
import dev.cel.checker.CelStandardDeclarations.StandardFunction;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelFunctionDecl;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOptions;
import dev.cel.common.CelOverloadDecl;
import dev.cel.common.CelValidationException;
import dev.cel.common.CelVarDecl;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.types.CelKind;
import dev.cel.common.types.CelType;
import dev.cel.common.types.ListType;
import dev.cel.common.types.MapType;
import dev.cel.compiler.CelCompilerFactory;
import dev.cel.extensions.CelExtensions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs CEL's type checker. Its equality is replaced by one that also lets an int meet a double. */
final class CelTypes {
    /** What has() of an attribute is parsed to. CEL's own needs a message type, and its checker keeps the name for it. */
    static final String HAS = "@has";

    private static final CelStandardDeclarations STANDARD = CelStandardDeclarations.newBuilder()
            .excludeFunctions(
                    StandardFunction.EQUALS, StandardFunction.NOT_EQUALS, StandardFunction.IN, StandardFunction.OLD_IN)
            .build();

    /** The ids of the first four overloads are those of CEL's runtime. */
    private static final List<CelFunctionDecl> OWN = List.of(
            CelFunctionDecl.newFunctionDeclaration("_==_", CelOverloadDecl.newGlobalOverload("equals", BOOL, DYN, DYN)),
            CelFunctionDecl.newFunctionDeclaration(
                    "_!=_", CelOverloadDecl.newGlobalOverload("not_equals", BOOL, DYN, DYN)),
            CelFunctionDecl.newFunctionDeclaration(
                    "@in",
                    CelOverloadDecl.newGlobalOverload("in_list", BOOL, DYN, ListType.create(DYN)),
                    CelOverloadDecl.newGlobalOverload("in_map", BOOL, DYN, MapType.create(DYN, DYN))),
            CelFunctionDecl.newFunctionDeclaration(HAS, CelOverloadDecl.newGlobalOverload(HAS, BOOL, DYN)),
            CelFunctionDecl.newFunctionDeclaration(
                    IpRanges.FUNCTION, CelOverloadDecl.newMemberOverload(IpRanges.FUNCTION, BOOL, STRING, STRING)));

    /** Those that an author calls by name. */
    static final Set<String> FUNCTIONS = Stream.of(
                    CelStandardDeclarations.getAllFunctionNames().stream(),
                    CelExtensions.strings().functions().stream().map(CelFunctionDecl::name),
                    Stream.of(IpRanges.FUNCTION))
            .flatMap(names -> names)
            .filter(name -> Character.isLetter(name.charAt(0)) && !name.equals("in"))
            .map(name -> name.substring(name.indexOf('.') + 1))
            .collect(Collectors.toUnmodifiableSet());

    /** The names of types, as in {@code type(x) == int}. */
    static final Set<String> NAMES = Set.of("int", "uint", "double", "bool", "string", "bytes", "list", "map", "type");

    private static final Set<String> EQUALITIES = Set.of("_==_", "_!=_", "@in");
    private static final Pattern NO_OVERLOAD =
            Pattern.compile("found no matching overload for '(.+?)' applied to '(.*?)'.*", Pattern.DOTALL);

    private CelTypes() {}

    /** An operator as an author writes it. */
    static String spelling(String function) {
        return Character.isLetter(function.charAt(0)) ? function : function.replaceAll("[_@]", "");
    }

    /** An attribute with no type here is already a mistake, and fits anywhere. */
    static Optional<CelAbstractSyntaxTree> check(
            ParsedCondition condition, Map<String, AttributeType> types, Site site) {
        CelCheckerBuilder checker = CelCompilerFactory.standardCelCheckerBuilder()
                .setOptions(CelOptions.current()
                        .enableHeterogeneousNumericComparisons(true)
                        .build())
                .setStandardDeclarations(STANDARD)
                .addLibraries(CelExtensions.strings())
                .addFunctionDeclarations(OWN)
                .addVarDeclarations(CelVarDecl.newVarDeclaration(ParsedCondition.NOW, TIMESTAMP));
        condition.references().stream()
                .map(ParsedCondition.Reference::path)
                .distinct()
                .forEach(path -> checker.addVarDeclarations(CelVarDecl.newVarDeclaration(path, of(types.get(path)))));
        try {
            CelAbstractSyntaxTree checked =
                    checker.build().check(condition.tree()).getAst();
            List<CelExpr> mismatched = ParsedCondition.nodes(checked.getExpr())
                    .filter(expr -> EQUALITIES.contains(ParsedCondition.functionOf(expr))
                            && !hasComparableOperands(expr, checked))
                    .toList();
            mismatched.forEach(
                    expr -> site.report(condition.offsetOf(expr.id()), "type error: " + doesNotApply(expr, checked)));
            return mismatched.isEmpty() ? Optional.of(checked) : Optional.empty();
        } catch (CelValidationException e) {
            for (CelIssue issue : e.getErrors()) {
                site.report(condition.offsetOf(issue.getExprId()), "type error: " + reworded(issue.getMessage()));
            }
            return Optional.empty();
        }
    }

    /** Null for a type that no attribute can have. */
    static @Nullable AttributeType attributeType(CelType type) {
        return Arrays.stream(AttributeType.values())
                .filter(each -> of(each).equals(type))
                .findFirst()
                .orElse(null);
    }

    static String spelling(CelType type) {
        return plain(dev.cel.common.types.CelTypes.format(type));
    }

    private static boolean hasComparableOperands(CelExpr call, CelAbstractSyntaxTree checked) {
        CelType left = checked.getTypeOrThrow(call.call().args().get(0).id());
        CelType right = checked.getTypeOrThrow(call.call().args().get(1).id());
        boolean member = call.call().function().equals("@in") && right.kind() != CelKind.DYN;
        return areComparable(left, member ? right.parameters().get(0) : right);
    }

    private static boolean areComparable(CelType left, CelType right) {
        if (left.kind() != right.kind()) {
            return left.kind() == CelKind.DYN || right.kind() == CelKind.DYN || (isNumber(left) && isNumber(right));
        }
        return left.kind() == CelKind.TYPE
                || IntStream.range(0, left.parameters().size())
                        .allMatch(i -> areComparable(
                                left.parameters().get(i), right.parameters().get(i)));
    }

    private static boolean isNumber(CelType type) {
        return type.kind() == CelKind.INT || type.kind() == CelKind.DOUBLE || type.kind() == CelKind.UINT;
    }

    private static String doesNotApply(CelExpr call, CelAbstractSyntaxTree checked) {
        return doesNotApply(
                call.call().function(),
                call.call().args().stream()
                        .map(operand -> spelling(checked.getTypeOrThrow(operand.id())))
                        .collect(Collectors.joining(", ", "(", ")")));
    }

    private static String reworded(String message) {
        Matcher overload = NO_OVERLOAD.matcher(message);
        return overload.matches() ? doesNotApply(overload.group(1), plain(overload.group(2))) : plain(message);
    }

    private static String doesNotApply(String function, String operands) {
        String operator = spelling(function);
        String advice = switch (operator) {
            case "<", "<=", ">", ">=" -> "; it compares two numbers, or two values of one type";
            case "+", "-", "*", "/", "%" ->
                operands.contains("double") ? "; convert one side with double() or int()" : "";
            default -> "";
        };
        return Text.quote(operator) + " does not apply to " + operands + advice;
    }

    private static String plain(String types) {
        return types.replace("google.protobuf.Timestamp", "timestamp")
                .replace("google.protobuf.Duration", "duration")
                .replaceAll("list\\((\\w+)\\)", "list<$1>");
    }

    private static CelType of(@Nullable AttributeType type) {
        if (type == null) {
            return DYN;
        }
        return switch (type) {
            case STRING -> STRING;
            case INT -> INT;
            case DOUBLE -> DOUBLE;
            case BOOL -> BOOL;
            case TIMESTAMP -> TIMESTAMP;
            case STRING_LIST -> ListType.create(STRING);
        };
    }
}
