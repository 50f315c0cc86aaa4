package dev.ambit.domain.decision.delegation;

import static java.util.Objects.requireNonNull;

import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Certainty;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Facts;
import dev.ambit.domain.condition.Mentions;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.Area;
import dev.ambit.domain.decision.Branch;
import dev.ambit.domain.decision.LaterFacts;
import dev.ambit.domain.decision.Plan;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.Placement;
import dev.ambit.domain.policy.Reach;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds where the deny rules of a principal's plan leave them nothing, so that they have nothing to give there. */
record DenyRules(Plan plan) {

    /** Stands for every id that a rule does not spell out. No scope can have it. */
    private static final String ANY_OTHER = "*";

    /**
     * Whether the principal is certainly denied in the place that a change is about. Below that place, and later on,
     * only rules that read the subject count: the others deny whoever receives the grant just as well.
     */
    boolean bar(Cover.Need need) {
        if (plan.denies().isEmpty()) {
            return false;
        }
        Condition all =
                Condition.any(plan.denies().stream().map(Branch::condition).toList());
        if (isCertain(all, plan.facts())
                || (need.place() != null
                        && deniesAt(
                                all.bind(plan.facts()),
                                need.place().value(),
                                plan.facts().now()))) {
            return true;
        }
        Condition personal = Condition.any(plan.denies().stream()
                .map(Branch::condition)
                .filter(rule -> mentions(rule, read -> read.source() == Term.Source.SUBJECT))
                .toList());
        return Stream.concat(
                        Stream.of(plan.facts().now()),
                        LaterFacts.turningPoints(personal, plan.facts()).stream()
                                .filter(at -> need.until() == null || at.isBefore(need.until())))
                .anyMatch(at -> deniesWithin(personal.bind(new LaterFacts(plan.facts(), at)), need, at));
    }

    private boolean deniesWithin(Condition rules, Cover.Need need, Instant at) {
        return isCertain(rules, plan.facts())
                || (mentions(rules, placement().attributes()::contains)
                        && places(rules, need).anyMatch(place -> deniesAt(rules, place, at)));
    }

    private Stream<String> places(Condition rules, Cover.Need need) {
        ScopeId top = need.place();
        if (top == null) {
            return Stream.concat(Mentions.values(rules, plan.facts(), String.class).stream(), Stream.of(ANY_OTHER));
        }
        return need.allowance().reach() == Reach.SCOPE
                ? Stream.of(top.value())
                : Area.below(plan.facts().effective().inputs().directory(), top).ids().stream();
    }

    /** Whether all the records that one of the scope attributes places there are denied. */
    private boolean deniesAt(Condition rules, String place, Instant at) {
        Resource earlierAbsent = Resource.ANY;
        for (Term.Attribute attribute : placement().attributes()) {
            Resource there = earlierAbsent.with(
                    attribute.name(), attribute.type() == AttributeType.STRING_LIST ? List.of(place) : place);
            if (isCertain(rules, new LaterFacts(plan.facts().onAnyLike(there), at))) {
                return true;
            }
            earlierAbsent = placement().firstOnly() ? earlierAbsent.with(attribute.name(), null) : earlierAbsent;
        }
        return false;
    }

    private Placement placement() {
        return requireNonNull(plan.type()).placementFor(plan.permission().action());
    }

    private static boolean isCertain(Condition rules, Facts facts) {
        return Certainty.of(Condition.not(rules.bind(facts))) == Condition.Constant.FALSE;
    }

    private static boolean mentions(Condition condition, Predicate<Term.Attribute> which) {
        List<Term.Attribute> read = new ArrayList<>();
        Mentions.forEach(condition, read::add);
        return read.stream().anyMatch(which);
    }
}
