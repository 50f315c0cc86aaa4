package dev.ambit.files.policy;

import static dev.cel.common.types.SimpleType.BOOL;
import static dev.cel.common.types.SimpleType.DOUBLE;
import static dev.cel.common.types.SimpleType.DURATION;
import static dev.cel.common.types.SimpleType.DYN;
import static dev.cel.common.types.SimpleType.INT;
import static dev.cel.common.types.SimpleType.STRING;
import static dev.cel.common.types.SimpleType.TIMESTAMP;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.input.Text;
import dev.cel.checker.CelCheckerBuilder;
import dev.cel.common.CelFunctionDecl;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOverloadDecl;
import dev.cel.common.CelValidationResult;
import dev.cel.common.CelVarDecl;
import dev.cel.common.types.CelType;
import dev.cel.common.types.ListType;
import dev.cel.compiler.CelCompilerFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs CEL's type checker with Ambit's operators in place of the standard ones, so an int compares with a double. */
final class CelTypes {
    /** What has() is parsed to. CEL's own needs a message type, and its checker keeps the name for it. */
    static final String HAS = "@has";

    private static final CelType STRINGS = ListType.create(STRING);
    private static final Map<String, CelFunctionDecl> FUNCTIONS = functions();
    private static final Pattern NO_OVERLOAD =
            Pattern.compile("found no matching overload for '(.+?)' applied to '(.*?)'.*", Pattern.DOTALL);

    private CelTypes() {}

    static boolean declares(String function) {
        return FUNCTIONS.containsKey(function);
    }

    /** An operator as an author writes it. */
    static String spelling(String function) {
        return function.replaceAll("[_@]", "");
    }

    /** An attribute with no type here is already a mistake, and fits anywhere. */
    static boolean check(ParsedCondition condition, Map<String, AttributeType> types, Site site) {
        CelCheckerBuilder checker = CelCompilerFactory.standardCelCheckerBuilder()
                .setStandardEnvironmentEnabled(false)
                .addFunctionDeclarations(FUNCTIONS.values())
                .addVarDeclarations(CelVarDecl.newVarDeclaration("now", TIMESTAMP));
        condition.references().stream()
                .map(ParsedCondition.Reference::path)
                .distinct()
                .forEach(path -> checker.addVarDeclarations(CelVarDecl.newVarDeclaration(path, of(types.get(path)))));
        CelValidationResult result = checker.build().check(condition.tree());
        for (CelIssue issue : result.getErrors()) {
            site.report(condition.offsetOf(issue.getExprId()), "type error: " + reworded(issue.getMessage()));
        }
        return !result.hasError();
    }

    private static String reworded(String message) {
        Matcher overload = NO_OVERLOAD.matcher(message);
        if (!overload.matches()) {
            return message;
        }
        String operator = spelling(overload.group(1));
        String operands = overload.group(2)
                .replace("google.protobuf.Timestamp", "timestamp")
                .replace("google.protobuf.Duration", "duration")
                .replaceAll("list\\((\\w+)\\)", "list<$1>");
        String advice = switch (operator) {
            case "<", "<=", ">", ">=" -> "; it compares two numbers or two timestamps";
            case "+", "-" -> "; it only moves now or a timestamp() by a duration()";
            default -> "";
        };
        return Text.quote(operator) + " does not apply to " + operands + advice;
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
            case STRING_LIST -> STRINGS;
        };
    }

    private static Map<String, CelFunctionDecl> functions() {
        Map<String, List<CelOverloadDecl>> overloads = new HashMap<>();
        List<List<CelType>> ordered = List.of(
                List.of(INT, INT),
                List.of(INT, DOUBLE),
                List.of(DOUBLE, INT),
                List.of(DOUBLE, DOUBLE),
                List.of(TIMESTAMP, TIMESTAMP));
        List<List<CelType>> unordered = List.of(List.of(STRING, STRING), List.of(BOOL, BOOL));
        for (List<CelType> pair : ordered) {
            List.of("_<_", "_<=_", "_>_", "_>=_").forEach(name -> add(overloads, name, BOOL, pair.get(0), pair.get(1)));
        }
        Stream.concat(ordered.stream(), unordered.stream()).forEach(pair -> {
            List.of("_==_", "_!=_").forEach(name -> add(overloads, name, BOOL, pair.get(0), pair.get(1)));
            add(overloads, "@in", BOOL, pair.get(0), ListType.create(pair.get(1)));
        });
        List.of("_==_", "_!=_").forEach(name -> add(overloads, name, BOOL, STRINGS, STRINGS));
        List.of("_&&_", "_||_").forEach(name -> add(overloads, name, BOOL, BOOL, BOOL));
        for (String name : List.of("_+_", "_-_")) {
            add(overloads, name, TIMESTAMP, TIMESTAMP, DURATION);
            add(overloads, name, DURATION, DURATION, DURATION);
        }
        add(overloads, "_+_", TIMESTAMP, DURATION, TIMESTAMP);
        add(overloads, "!_", BOOL, BOOL);
        add(overloads, HAS, BOOL, DYN);
        add(overloads, "timestamp", TIMESTAMP, STRING);
        add(overloads, "duration", DURATION, STRING);
        for (String name : List.of("startsWith", "endsWith", "contains")) {
            overloads.put(name, List.of(CelOverloadDecl.newMemberOverload(name, BOOL, STRING, STRING)));
        }
        return overloads.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(
                        Map.Entry::getKey,
                        entry -> CelFunctionDecl.newFunctionDeclaration(entry.getKey(), entry.getValue())));
    }

    private static void add(
            Map<String, List<CelOverloadDecl>> overloads, String name, CelType result, CelType... operands) {
        List<CelOverloadDecl> known = overloads.computeIfAbsent(name, function -> new ArrayList<>());
        known.add(CelOverloadDecl.newGlobalOverload(name + known.size(), result, operands));
    }
}
