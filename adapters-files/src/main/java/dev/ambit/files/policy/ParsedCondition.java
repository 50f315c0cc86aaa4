package dev.ambit.files.policy;

import dev.ambit.domain.condition.Term;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOptions;
import dev.cel.common.CelValidationException;
import dev.cel.common.CelValidationResult;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.navigation.CelNavigableExpr;
import dev.cel.parser.CelMacro;
import dev.cel.parser.CelMacroExprFactory;
import dev.cel.parser.CelParser;
import dev.cel.parser.CelParserFactory;
import dev.cel.parser.CelStandardMacro;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A condition as CEL parsed it, with the attributes that it reads. CEL starts when this class is first used. */
final class ParsedCondition {
    static final int MAX_LENGTH = 16_384;
    static final String NOW = "now";

    private static final String CONDITIONS = "conditions";
    private static final int MAX_DEPTH = 32;

    private static final CelParser PARSER = CelParserFactory.standardCelParserBuilder()
            .setStandardMacros(
                    CelStandardMacro.ALL,
                    CelStandardMacro.EXISTS,
                    CelStandardMacro.EXISTS_ONE,
                    CelStandardMacro.MAP,
                    CelStandardMacro.MAP_FILTER,
                    CelStandardMacro.FILTER)
            .addMacros(CelMacro.newGlobalMacro(
                    "has", 1, (factory, target, arguments) -> Optional.of(has(factory, arguments.get(0)))))
            .setOptions(CelOptions.current()
                    .populateMacroCalls(true)
                    .maxParseRecursionDepth(2 * MAX_DEPTH)
                    .maxParseErrorRecoveryLimit(5)
                    .enableQuotedIdentifierSyntax(true)
                    .build())
            .build();

    private static final Map<String, Term.Source> SOURCES = Arrays.stream(Term.Source.values())
            .collect(Collectors.toUnmodifiableMap(Term.Source::variable, source -> source));
    private static final List<String> VARIABLES = Stream.concat(
                    SOURCES.keySet().stream(), Stream.of(NOW, "true", "false"))
            .toList();
    private static final List<String> OWNERS =
            Stream.concat(SOURCES.keySet().stream(), Stream.of(CONDITIONS)).toList();
    private static final List<String> LIST_MACROS = List.of("exists", "exists_one", "all", "map", "filter");
    private static final Pattern EXPECTED_TOKENS = Pattern.compile(" expecting \\{.*");

    /** One mention of an attribute; the offsets are those of its variable and of its name. */
    record Reference(Term.Source source, String name, int offset, int nameOffset) {
        String path() {
            return source.variable() + "." + name;
        }
    }

    /** One mention of a named condition; the offsets are those of {@code conditions} and of the dot after it. */
    record Named(String name, int offset, int dot) {}

    private final String source;
    private final CelAbstractSyntaxTree tree;
    private final Site site;
    private final Map<Long, Reference> references = new LinkedHashMap<>();
    private final List<Named> named = new ArrayList<>();

    /** The variables of the macros around the node that is being surveyed. */
    private final Deque<String> locals = new ArrayDeque<>();

    private boolean supported = true;
    private boolean tooDeep;
    private int size;

    private ParsedCondition(String source, CelAbstractSyntaxTree tree, Site site) {
        this.source = source;
        this.tree = tree;
        this.site = site;
    }

    static Optional<ParsedCondition> of(String source, Site site) {
        if (source.length() > MAX_LENGTH) {
            site.report(Site.WHOLE, "the condition is longer than the limit of " + MAX_LENGTH + " characters");
            return Optional.empty();
        }
        CelValidationResult result = PARSER.parse(source);
        try {
            ParsedCondition condition = new ParsedCondition(source, result.getAst(), site);
            condition.survey(condition.tree.getExpr(), 1);
            return Optional.of(condition);
        } catch (CelValidationException e) {
            // What the parser says after its first error comes from its attempts to recover.
            CelIssue first = result.getErrors().get(0);
            int offset = first.getSourceLocation().getLine() < 1
                            || first.getSourceLocation().getColumn() < 0
                    ? Site.WHOLE
                    : result.getSource()
                            .getLocationOffset(first.getSourceLocation())
                            .orElse(Site.WHOLE);
            site.report(
                    offset,
                    first.getMessage().contains("recursion") ? depthProblem() : syntaxProblem(first.getMessage()));
            return Optional.empty();
        }
    }

    /** A node and all below it. */
    static Stream<CelExpr> nodes(CelExpr expr) {
        return CelNavigableExpr.fromExpr(expr).allNodes().map(CelNavigableExpr::expr);
    }

    /** Empty for a node that is no call. */
    static String functionOf(CelExpr expr) {
        return expr.getKind() == CelExpr.ExprKind.Kind.CALL ? expr.call().function() : "";
    }

    /** Empty for a node that is no plain name. */
    static String nameOf(CelExpr expr) {
        return expr.getKind() == CelExpr.ExprKind.Kind.IDENT ? expr.ident().name() : "";
    }

    static boolean isString(CelExpr expr) {
        return expr.getKind() == CelExpr.ExprKind.Kind.CONSTANT
                && expr.constant().getKind() == CelConstant.Kind.STRING_VALUE;
    }

    String source() {
        return source;
    }

    List<Named> named() {
        return named;
    }

    /** The function or the macro that an author wrote for a node; empty if it is neither. */
    String written(CelExpr expr) {
        return functionOf(tree.getSource().getMacroCalls().getOrDefault(expr.id(), expr));
    }

    CelAbstractSyntaxTree tree() {
        return tree;
    }

    Collection<Reference> references() {
        return references.values();
    }

    /** Empty for a node that is no attribute. */
    Optional<Reference> reference(CelExpr expr) {
        return Optional.ofNullable(references.get(expr.id()));
    }

    /** Whether it uses only what Ambit can lower. */
    boolean isSupported() {
        return supported;
    }

    int size() {
        return size;
    }

    int offsetOf(long expression) {
        return tree.getSource().getPositionsMap().getOrDefault(expression, Site.WHOLE);
    }

    /** CEL places a call at its parenthesis and a selection at its dot; an author looks at the name. */
    int startOf(CelExpr expr) {
        if (expr.getKind() == CelExpr.ExprKind.Kind.SELECT) {
            return startOf(expr.select().operand());
        }
        String function = functionOf(expr).equals(CelTypes.HAS) ? "" : written(expr);
        return offsetOf(expr.id()) - (isName(function) ? function.length() : 0);
    }

    static List<CelExpr> operandsOf(CelExpr.CelCall call) {
        List<CelExpr> operands = new ArrayList<>();
        call.target().ifPresent(operands::add);
        operands.addAll(call.args());
        return operands;
    }

    private void survey(CelExpr expr, int depth) {
        size++;
        if (depth > MAX_DEPTH) {
            if (!tooDeep) {
                refuse(expr, depthProblem());
            }
            tooDeep = true;
            return;
        }
        switch (expr.getKind()) {
            case CONSTANT -> constant(expr);
            case IDENT -> variable(expr);
            case SELECT -> select(expr, depth);
            case CALL -> call(expr, depth);
            case LIST -> expr.list().elements().forEach(element -> survey(element, depth + 1));
            case MAP ->
                expr.map().entries().forEach(entry -> {
                    survey(entry.key(), depth + 1);
                    survey(entry.value(), depth + 1);
                });
            case COMPREHENSION -> loop(expr, depth);
            default -> refuse(expr, "unsupported CEL: messages cannot be used in a condition");
        }
    }

    private void loop(CelExpr expr, int depth) {
        CelExpr.CelComprehension loop = expr.comprehension();
        if (loop.iterVar().equals(NOW)) {
            refuse(expr, "now is the time of the decision; give the variable another name");
        }
        survey(loop.iterRange(), depth + 1);
        locals.push(loop.accuVar());
        locals.push(loop.iterVar());
        survey(loop.loopStep(), depth);
        locals.pop();
        locals.pop();
    }

    private void constant(CelExpr expr) {
        if (expr.constant().getKind() == CelConstant.Kind.NULL_VALUE) {
            refuse(expr, "a comparison with null is never true; use has(), as in has(resource.due)");
        }
    }

    private void variable(CelExpr expr) {
        String name = expr.ident().name();
        if (locals.contains(name) || CelTypes.NAMES.contains(name)) {
            return;
        }
        if (OWNERS.contains(name)) {
            refuse(expr, Text.quote(name) + " is not a value; read one of its attributes, as in " + name + ".NAME");
        } else if (!name.equals(NOW)) {
            refuse(
                    expr,
                    "unknown name " + Text.quote(name)
                            + " (text needs quotes, and an attribute its owner, as in resource.NAME)"
                            + Spelling.hint(name, VARIABLES));
        }
    }

    private void select(CelExpr expr, int depth) {
        CelExpr operand = expr.select().operand();
        String variable = nameOf(operand);
        String field = expr.select().field();
        Term.Source source = SOURCES.get(variable);
        if (locals.contains(variable) && OWNERS.contains(variable)) {
            refuse(operand, "the variable " + Text.quote(variable) + " hides " + variable + ".*; give it another name");
        } else if (variable.isEmpty() || locals.contains(variable)) {
            survey(operand, depth + 1);
            if (references.containsKey(operand.id())) {
                refuse(
                        expr,
                        "unsupported CEL: an attribute has no fields, so " + Text.quote("." + field)
                                + " cannot be read");
            }
        } else if (variable.equals(CONDITIONS)) {
            named.add(new Named(field, startOf(expr), offsetOf(expr.id())));
        } else if (source == null) {
            refuse(operand, "unknown variable " + Text.quote(variable) + Spelling.hint(variable, OWNERS));
        } else {
            references.put(expr.id(), new Reference(source, field, startOf(expr), offsetOf(expr.id()) + 1));
        }
    }

    private void call(CelExpr expr, int depth) {
        CelExpr.CelCall call = expr.call();
        String function = call.function();
        if (function.equals("has")) {
            refuse(expr, "has() takes one attribute, as in has(resource.due)");
            return;
        }
        if (isName(function) && !CelTypes.FUNCTIONS.contains(function)) {
            // The arguments of a misspelt macro use names that only it would declare.
            refuse(expr, "unsupported CEL: the function " + Text.quote(function) + insteadOf(function));
            return;
        }
        List<CelExpr> arguments = call.args();
        if (function.equals(CelTypes.HAS) && !SOURCES.containsKey(ownerOf(arguments.get(0)))) {
            refuse(arguments.get(0), "has() takes an attribute, as in has(resource.due)");
            return;
        }
        if (!arguments.isEmpty() && isString(arguments.get(arguments.size() - 1))) {
            try {
                LiteralArguments.check(
                        function, arguments.get(arguments.size() - 1).constant().stringValue());
            } catch (InvalidInput e) {
                refuse(expr, e.problem());
            }
        }
        call.target()
                .filter(target -> !(function.equals("quote") && nameOf(target).equals("strings")))
                .ifPresent(target -> survey(target, depth + 1));
        arguments.forEach(argument -> survey(argument, depth + 1));
    }

    /** Asked of a map's key, it is CEL's own. */
    private static CelExpr has(CelMacroExprFactory factory, CelExpr argument) {
        return argument.getKind() == CelExpr.ExprKind.Kind.SELECT && !OWNERS.contains(ownerOf(argument))
                ? factory.newSelect(
                        argument.select().operand(), argument.select().field(), true)
                : factory.newGlobalCall(CelTypes.HAS, argument);
    }

    private static String ownerOf(CelExpr expr) {
        return expr.getKind() == CelExpr.ExprKind.Kind.SELECT
                ? nameOf(expr.select().operand())
                : "";
    }

    private static boolean isName(String function) {
        return !function.isEmpty() && Character.isLetter(function.charAt(0));
    }

    private static String insteadOf(String function) {
        if (function.equals(NOW)) {
            return "; now is a value, so write it without parentheses";
        }
        if (LIST_MACROS.contains(function)) {
            return "; it takes a variable and a test, as in subject.teams." + function + "(t, t != 'a')";
        }
        List<String> known = Stream.of(List.of("has"), LIST_MACROS, CelTypes.FUNCTIONS)
                .flatMap(Collection::stream)
                .sorted()
                .toList();
        return Spelling.meant(function, known).isPresent()
                ? Spelling.hint(function, known)
                : "; the functions are " + String.join(", ", known);
    }

    private void refuse(CelExpr expr, String problem) {
        supported = false;
        site.report(startOf(expr), problem);
    }

    private static String depthProblem() {
        return "the condition is nested deeper than the limit of " + MAX_DEPTH + " levels";
    }

    private static String syntaxProblem(String message) {
        if (message.endsWith("at: '\u00a0'")) {
            return "not valid CEL: this is a no-break space (U+00A0); write a plain one";
        }
        return "not valid CEL: "
                + EXPECTED_TOKENS.matcher(message).replaceFirst("").replace("'<EOF>'", "the end of the condition");
    }
}
