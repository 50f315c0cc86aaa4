package dev.ambit.files.policy;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.ResourceType;
import dev.cel.common.CelAbstractSyntaxTree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;

/** Compiles one {@code when}: parses it, looks up its attributes, and has it type-checked and lowered. */
final class ConditionCompiler {
    private static final int TYPES_NAMED = 5;
    private static final int CHARACTERS_PER_ENTRY = 10;
    /** Stands for the resource type of a condition that has none. */
    private static final String NO_TYPE = "";

    /** What the directory or a request holds beside attributes. */
    private static final Set<String> FIELDS = Set.of(
            "scope.name",
            "scope.parent",
            "grant.id",
            "grant.role",
            "grant.scope",
            "grant.expires_at",
            "subject.name",
            "subject.email",
            "subject.active",
            "subject.roles",
            "subject.grants",
            "resource.type",
            "action.name");

    private final ConditionUse use;
    private final Vocabulary vocabulary;

    private final LongConsumer budget;
    private final Optional<ParsedCondition> parsed;
    private final Site site;

    /** A mistake that several resource types share is one mistake. */
    private record Problem(int offset, String message) {}

    private record Outcome(Optional<Condition> condition, List<Problem> problems) {}

    /** With no words, their mistake is reported already and nothing is compiled. */
    ConditionCompiler(Optional<Wording.Spelt> words, ConditionUse use, Vocabulary vocabulary, LongConsumer budget) {
        this.use = use;
        this.vocabulary = vocabulary;
        this.budget = budget;
        this.parsed = words.map(Wording.Spelt::parsed);
        this.site = words.map(Wording.Spelt::site).orElse((offset, problem) -> {});
        // A short name can stand for a long text.
        words.filter(Wording.Spelt::changed)
                .ifPresent(spelt -> budget.accept(spelt.parsed().source().length() / CHARACTERS_PER_ENTRY));
    }

    /** The words as {@link Wording} spelt them out. */
    Optional<String> expanded() {
        return parsed.map(ParsedCondition::source);
    }

    Optional<Condition> alone() {
        return Optional.ofNullable(onEach(List.of(NO_TYPE)).get(NO_TYPE));
    }

    /** With no types, as when its patterns match nothing, all is checked that does not depend on the resource. */
    Map<String, Condition> onEach(List<String> types) {
        if (parsed.isEmpty()) {
            return Map.of();
        }
        List<String> targets = types.isEmpty() ? List.of(NO_TYPE) : types;
        budget.accept((long) targets.size() * parsed.get().references().size());
        Map<String, AttributeType> shared = new HashMap<>();
        for (ParsedCondition.Reference reference : parsed.get().references()) {
            Optional<String> objection = use.objectionTo(reference.source());
            if (objection.isPresent()) {
                site.report(reference.offset(), objection.get());
            } else {
                lookUp(reference, targets, shared);
            }
        }
        Map<Map<String, AttributeType>, Outcome> outcomes = new HashMap<>();
        Map<Problem, List<String>> problems = new LinkedHashMap<>();
        Map<String, Condition> conditions = new HashMap<>();
        for (String type : targets) {
            Outcome outcome = outcomes.computeIfAbsent(typesOn(type, shared), this::compile);
            outcome.condition().ifPresent(condition -> conditions.put(type, condition));
            outcome.problems()
                    .forEach(problem -> problems.computeIfAbsent(problem, p -> new ArrayList<>())
                            .add(type));
        }
        problems.forEach((problem, on) -> site.report(
                problem.offset(), problem.message() + (on.size() == targets.size() ? "" : " (on " + list(on) + ")")));
        return conditions;
    }

    private void lookUp(ParsedCondition.Reference reference, List<String> types, Map<String, AttributeType> shared) {
        Term.Source source = reference.source();
        String name = reference.name();
        if (source == Term.Source.RESOURCE) {
            List<String> lacking = types.stream()
                    .filter(type -> !type.equals(NO_TYPE) && !attributesOf(type).containsKey(name))
                    .filter(type -> !vocabulary.lostAttribute(source, type, name))
                    .toList();
            if (!lacking.isEmpty()) {
                site.report(
                        reference.nameOffset(),
                        "unknown attribute " + Text.quote(reference.path()) + " on " + list(lacking)
                                + (lacking.size() < types.size() ? ", to which this condition also applies" : "")
                                + advice(reference, attributesOf(lacking.get(0)).keySet()));
            }
            return;
        }
        Map<String, AttributeType> declared = vocabulary.catalog().attributes(source);
        boolean hasId = source == Term.Source.SUBJECT;
        Term.Attribute asString = new Term.Attribute(source, name, AttributeType.STRING);
        AttributeType type = asString.equals(Term.Attribute.SUBJECT_ID) || Wording.BUILT_IN.contains(asString)
                ? AttributeType.STRING
                : declared.get(name);
        if (type != null) {
            shared.put(reference.path(), type);
        } else if (!vocabulary.lostAttribute(source, NO_TYPE, name)) {
            List<String> valid = new ArrayList<>(declared.keySet());
            if (hasId) {
                valid.add(Term.Attribute.ID);
            }
            site.report(
                    reference.nameOffset(),
                    "unknown attribute " + Text.quote(reference.path()) + advice(reference, valid));
        }
    }

    /** An attribute that is declared under the name of a field does not get that field's value, and so would deny. */
    private static String advice(ParsedCondition.Reference reference, Collection<String> valid) {
        String owner = reference.source().variable();
        if (FIELDS.contains(reference.path())) {
            return "; a condition cannot read the " + owner + "'s own " + reference.name()
                    + ", only attributes that the policy declares and that are given a value";
        }
        return valid.isEmpty() ? "; declare it under attributes." + owner : Spelling.hint(reference.name(), valid);
    }

    private Map<String, AttributeType> typesOn(String type, Map<String, AttributeType> shared) {
        Map<String, AttributeType> types = new HashMap<>(shared);
        for (ParsedCondition.Reference reference : parsed.orElseThrow().references()) {
            AttributeType declared = attributesOf(type).get(reference.name());
            if (reference.source() == Term.Source.RESOURCE && declared != null) {
                types.put(reference.path(), declared);
            }
        }
        return types;
    }

    private Outcome compile(Map<String, AttributeType> types) {
        ParsedCondition condition = parsed.orElseThrow();
        budget.accept(condition.size());
        List<Problem> problems = new ArrayList<>();
        Site collecting = (offset, message) -> problems.add(new Problem(offset, message));
        Optional<CelAbstractSyntaxTree> checked =
                condition.isSupported() ? CelTypes.check(condition, types, collecting) : Optional.empty();
        boolean declared = condition.references().stream().allMatch(reference -> types.containsKey(reference.path()));
        Optional<Condition> lowered = checked.filter(tree -> declared)
                .flatMap(tree -> Lowering.lower(condition, new Operands(condition, tree, types, budget), collecting));
        return new Outcome(lowered, problems);
    }

    private Map<String, AttributeType> attributesOf(String type) {
        ResourceType found = vocabulary.catalog().type(type);
        return found == null ? Map.of() : found.attributes();
    }

    private static String list(List<String> types) {
        return (types.size() == 1 ? "type " : "types ")
                + types.stream().limit(TYPES_NAMED).map(Text::quote).collect(Collectors.joining(", "))
                + (types.size() > TYPES_NAMED ? " and " + (types.size() - TYPES_NAMED) + " more" : "");
    }
}
