package dev.ambit.files.policy;

import static java.util.Objects.requireNonNull;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Formula;
import dev.ambit.domain.condition.Term;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelOptions;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelMutableExpr;
import dev.cel.common.ast.CelMutableExprConverter;
import dev.cel.common.ast.CelReference;
import dev.cel.common.navigation.CelNavigableMutableExpr;
import dev.cel.extensions.CelExtensions;
import dev.cel.parser.CelUnparserVisitor;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelFunctionBinding;
import dev.cel.runtime.CelRuntime;
import dev.cel.runtime.CelRuntimeFactory;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A part of a checked condition, evaluated by cel-java. CEL's runtime starts when a policy first needs one. */
final class CelFormula implements Formula {
    /** In instructions of RE2. */
    static final int LARGEST_PROGRAM = 5000;

    private static final int MAX_ITERATIONS = 20_000;
    private static final CelReference DYN =
            CelReference.newBuilder().addOverloadIds("to_dyn").build();
    private static final CelRuntime RUNTIME = CelRuntimeFactory.plannerRuntimeBuilder()
            .setOptions(CelOptions.current()
                    .enableHeterogeneousNumericComparisons(true)
                    .comprehensionMaxIterations(MAX_ITERATIONS)
                    .maxRegexProgramSize(LARGEST_PROGRAM)
                    .build())
            .addLibraries(CelExtensions.strings())
            .addFunctionBindings(CelFunctionBinding.fromOverloads(
                    IpRanges.FUNCTION,
                    CelFunctionBinding.from(IpRanges.FUNCTION, String.class, String.class, IpRanges::contains)))
            .build();

    private final String words;
    private final AttributeType type;
    private final List<String> variables;
    private final List<Term> inputs;
    private final Set<Term> tested = new HashSet<>();
    private final CelRuntime.Program program;
    private final Map<Long, CelExpr.CelCall> steepCalls;

    /** The tree without its ids, which depend on where in a condition the part stands. */
    private final CelExpr shape;

    private final int hash;

    /** @param part a node of the parsed tree, which has its id in the checked one too */
    CelFormula(
            CelExpr part,
            AttributeType type,
            ParsedCondition parsed,
            CelAbstractSyntaxTree checked,
            Function<ParsedCondition.Reference, Term.Attribute> attributes)
            throws CelEvaluationException {
        this.words = words(parsed.tree(), part);
        this.type = type;
        Map<String, Term> read = new LinkedHashMap<>();
        ParsedCondition.nodes(part).forEach(expr -> {
            parsed.reference(expr).ifPresent(reference -> read.put(reference.path(), attributes.apply(reference)));
            if (ParsedCondition.nameOf(expr).equals(ParsedCondition.NOW)) {
                read.put(ParsedCondition.NOW, new Term.Now(Duration.ZERO));
            }
        });
        this.variables = List.copyOf(read.keySet());
        this.inputs = List.copyOf(read.values());

        CelMutableExpr tree = CelMutableExprConverter.fromCelExpr(ParsedCondition.nodes(checked.getExpr())
                .filter(expr -> expr.id() == part.id())
                .findFirst()
                .orElseThrow());
        Map<Long, CelReference> references = new HashMap<>();
        for (CelMutableExpr expr : nodes(tree)) {
            checked.getReference(expr.id()).ifPresent(reference -> references.put(expr.id(), reference));
            // A function fails on a variable with no value, so has() becomes a variable of its own.
            if (expr.getKind() == CelExpr.ExprKind.Kind.CALL
                    && expr.call().function().equals(CelTypes.HAS)) {
                String variable = expr.call().args().get(0).ident().name();
                tested.add(requireNonNull(read.get(variable)));
                expr.setIdent(CelMutableExpr.CelMutableIdent.create(CelTypes.HAS + variable));
                references.put(
                        expr.id(),
                        CelReference.newBuilder()
                                .setName(CelTypes.HAS + variable)
                                .build());
            }
        }
        exposeOperands(tree, references, checked);
        CelExpr runnable = CelMutableExprConverter.fromMutableExpr(tree);
        this.program = RUNTIME.createProgram(
                CelAbstractSyntaxTree.newCheckedAst(runnable, checked.getSource(), references, checked.getTypeMap()));
        this.steepCalls = CostMeter.steepCalls(runnable);
        for (CelMutableExpr expr : nodes(tree)) {
            expr.setId(0);
            if (expr.getKind() == CelExpr.ExprKind.Kind.MAP) {
                expr.map().entries().forEach(entry -> entry.setId(0));
            }
        }
        this.shape = CelMutableExprConverter.fromMutableExpr(tree);
        this.hash = Objects.hash(shape, type, inputs);
    }

    @Override
    public String words() {
        return words;
    }

    @Override
    public AttributeType type() {
        return type;
    }

    @Override
    public List<Term> inputs() {
        return inputs;
    }

    @Override
    public boolean tests(Term input) {
        return tested.contains(input);
    }

    @Override
    public Term evaluate(List<Term> values) {
        Map<String, Object> given = new HashMap<>();
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i) instanceof Term.Literal literal) {
                given.put(variables.get(i), literal.value());
            }
            if (tests(inputs.get(i))) {
                given.put(CelTypes.HAS + variables.get(i), values.get(i) instanceof Term.Literal);
            }
        }
        try {
            return new Term.Literal(type.read("", program.trace(given, new CostMeter(steepCalls))));
        } catch (CelEvaluationException | RuntimeException | CostMeter.Exhausted | StackOverflowError e) {
            // Also for a value that no attribute can have, such as NaN. RE2 recurses as deep as a pattern nests.
            return Term.Unknown.VALUE;
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof CelFormula that
                && type == that.type
                && inputs.equals(that.inputs)
                && shape.equals(that.shape);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return words;
    }

    /** CEL tells the meter the value of each call, but not of a literal, so the operands that it needs go into dyn(). */
    private static void exposeOperands(
            CelMutableExpr tree, Map<Long, CelReference> references, CelAbstractSyntaxTree checked) {
        AtomicLong ids = new AtomicLong(Collections.max(checked.getTypeMap().keySet()));
        UnaryOperator<CelMutableExpr> exposed = operand -> {
            references.put(ids.incrementAndGet(), DYN);
            return CelMutableExpr.ofCall(ids.get(), CelMutableExpr.CelMutableCall.create("dyn", operand));
        };
        for (CelMutableExpr expr : nodes(tree)) {
            if (expr.getKind() == CelExpr.ExprKind.Kind.CALL
                    && CostMeter.STEEP.contains(expr.call().function())) {
                CelMutableExpr.CelMutableCall call = expr.call();
                call.target().map(exposed).ifPresent(call::setTarget);
                call.setArgs(call.args().stream().map(exposed).toList());
            }
        }
    }

    private static List<CelMutableExpr> nodes(CelMutableExpr tree) {
        return CelNavigableMutableExpr.fromExpr(tree)
                .allNodes()
                .map(CelNavigableMutableExpr::expr)
                .toList();
    }

    /** CEL's own unparser does not escape strings, so two different parts could be spelt alike. */
    private static String words(CelAbstractSyntaxTree tree, CelExpr part) {
        return new CelUnparserVisitor(tree) {
            @Override
            protected void visit(CelExpr expr, CelConstant constant) {
                if (constant.getKind() == CelConstant.Kind.STRING_VALUE) {
                    String escaped =
                            constant.stringValue().replace("\\", "\\\\").replace("\"", "\\\"");
                    stringBuilder
                            .append('"')
                            .append(escaped.replace("\n", "\\n"))
                            .append('"');
                } else {
                    super.visit(expr, constant);
                }
            }
        }.unparse(part);
    }
}
