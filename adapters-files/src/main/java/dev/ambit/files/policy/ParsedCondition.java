package dev.ambit.files.policy;

import static java.util.Objects.requireNonNull;

import dev.ambit.domain.condition.Term;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOptions;
import dev.cel.common.CelValidationException;
import dev.cel.common.CelValidationResult;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.parser.CelMacro;
import dev.cel.parser.CelParser;
import dev.cel.parser.CelParserFactory;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A condition as CEL parsed it, with the attributes that it reads. CEL starts when this class is first used. */
final class ParsedCondition {
    private static final int MAX_LENGTH = 16_384;
    private static final int MAX_DEPTH = 32;

    /** The standard macros are left out, so exists() and its kin are functions that do not exist. */
    private static final CelParser PARSER = CelParserFactory.standardCelParserBuilder()
            .addMacros(CelMacro.newGlobalMacro(
                    "has",
                    1,
                    (factory, target, arguments) -> Optional.of(factory.newGlobalCall(CelTypes.HAS, arguments.get(0)))))
            .setOptions(CelOptions.current()
                    .maxParseRecursionDepth(2 * MAX_DEPTH)
                    .maxParseErrorRecoveryLimit(5)
                    .enableQuotedIdentifierSyntax(true)
                    .build())
            .build();

    private static final Map<String, Term.Source> SOURCES = Arrays.stream(Term.Source.values())
            .collect(Collectors.toUnmodifiableMap(Term.Source::variable, source -> source));
    private static final List<String> VARIABLES = Stream.concat(
                    SOURCES.keySet().stream(), Stream.of("now", "true", "false"))
            .toList();
    private static final List<String> FUNCTIONS =
            List.of("has", "timestamp", "duration", "startsWith", "endsWith", "contains");
    private static final String OPERATORS = "&&, ||, !, ==, !=, <, <=, >, >=, in, and + and - with a duration";
    private static final List<String> LIST_MACROS = List.of("exists", "exists_one", "all", "map", "filter");
    private static final Pattern EXPECTED_TOKENS = Pattern.compile(" expecting \\{.*");

    /** One mention of an attribute; the offsets are those of its variable and of its name. */
    record Reference(Term.Source source, String name, int offset, int nameOffset) {
        String path() {
            return source.variable() + "." + name;
        }
    }

    private final CelAbstractSyntaxTree tree;
    private final Site site;
    private final Map<Long, Reference> references = new LinkedHashMap<>();
    private boolean supported = true;
    private boolean tooDeep;
    private int size;

    private ParsedCondition(CelAbstractSyntaxTree tree, Site site) {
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
            ParsedCondition condition = new ParsedCondition(result.getAst(), site);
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

    CelAbstractSyntaxTree tree() {
        return tree;
    }

    Collection<Reference> references() {
        return references.values();
    }

    Reference reference(CelExpr select) {
        return requireNonNull(references.get(select.id()));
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
        boolean named = expr.getKind() == CelExpr.ExprKind.Kind.CALL
                && Character.isLetter(expr.call().function().charAt(0));
        return offsetOf(expr.id()) - (named ? expr.call().function().length() : 0);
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
            default -> refuse(expr, "unsupported CEL: maps and messages cannot be used in a condition");
        }
    }

    private void constant(CelExpr expr) {
        CelConstant.Kind kind = expr.constant().getKind();
        if (kind == CelConstant.Kind.NULL_VALUE) {
            refuse(expr, "a comparison with null is never true; use has(), as in has(resource.due)");
        } else if (kind == CelConstant.Kind.UINT64_VALUE || kind == CelConstant.Kind.BYTES_VALUE) {
            refuse(expr, "unsupported CEL: there are no unsigned numbers or bytes in a condition");
        }
    }

    private void variable(CelExpr expr) {
        String name = expr.ident().name();
        if (SOURCES.containsKey(name)) {
            refuse(expr, Text.quote(name) + " is not a value; read one of its attributes, as in " + name + ".NAME");
        } else if (!name.equals("now")) {
            refuse(
                    expr,
                    "unknown name " + Text.quote(name)
                            + " (text needs quotes, and an attribute its owner, as in resource.NAME)"
                            + Spelling.hint(name, VARIABLES));
        }
    }

    private void select(CelExpr expr, int depth) {
        CelExpr operand = expr.select().operand();
        if (operand.getKind() != CelExpr.ExprKind.Kind.IDENT) {
            survey(operand, depth + 1);
            refuse(
                    expr,
                    "unsupported CEL: an attribute has no fields, so "
                            + Text.quote("." + expr.select().field()) + " cannot be read");
            return;
        }
        String variable = operand.ident().name();
        Term.Source source = SOURCES.get(variable);
        if (source == null) {
            refuse(operand, "unknown variable " + Text.quote(variable) + Spelling.hint(variable, SOURCES.keySet()));
        } else {
            references.put(
                    expr.id(), new Reference(source, expr.select().field(), startOf(expr), offsetOf(expr.id()) + 1));
        }
    }

    private void call(CelExpr expr, int depth) {
        CelExpr.CelCall call = expr.call();
        String function = call.function();
        if (function.equals("has")) {
            refuse(expr, "has() takes one attribute, as in has(resource.due)");
            return;
        }
        if (!CelTypes.declares(function)) {
            refuse(
                    expr,
                    Character.isLetter(function.charAt(0))
                            ? "unsupported CEL: the function " + Text.quote(function) + insteadOf(function)
                            : "unsupported CEL: the operator " + Text.quote(CelTypes.spelling(function))
                                    + "; the operators are " + OPERATORS);
            // The arguments of a macro use names that only it declares.
            return;
        }
        call.target().ifPresent(target -> survey(target, depth + 1));
        call.args().forEach(argument -> survey(argument, depth + 1));
    }

    private static String insteadOf(String function) {
        if (function.equals("now")) {
            return "; now is a value, so write it without parentheses";
        }
        if (LIST_MACROS.contains(function)) {
            return "; a list can only be compared, or searched for one value, as in 'a' in subject.teams";
        }
        return Spelling.meant(function, FUNCTIONS).isPresent()
                ? Spelling.hint(function, FUNCTIONS)
                : "; the functions are " + String.join(", ", FUNCTIONS);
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
