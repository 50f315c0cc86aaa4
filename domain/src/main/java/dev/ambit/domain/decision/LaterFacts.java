package dev.ambit.domain.decision;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Facts;
import dev.ambit.domain.condition.Mentions;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.input.Timestamps;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.SortedSet;
import java.util.TreeSet;

/** The same facts from another instant on, until the next turning point. */
@Internal
public record LaterFacts(Facts facts, Instant now) implements Facts {

    /**
     * The instants after the facts' own, in order, at which the passing of time alone can change a condition: each
     * timestamp that {@code now} is compared with, and the microsecond after it.
     */
    public static SortedSet<Instant> turningPoints(Condition condition, Facts facts) {
        SortedSet<Instant> points = new TreeSet<>();
        Mentions.forEachTerm(condition, term -> {
            if (term instanceof Term.Now clock) {
                for (Instant value : Mentions.values(condition, facts, Instant.class)) {
                    Instant point = Timestamps.toMicros(value.minus(clock.offset()));
                    points.add(point);
                    points.add(point.plus(1, ChronoUnit.MICROS));
                }
            }
        });
        return points.tailSet(Timestamps.toMicros(facts.now()).plusNanos(1));
    }

    @Override
    public Term valueOf(Term.Attribute attribute) {
        return facts.valueOf(attribute);
    }

    @Override
    public boolean isLookingAhead() {
        return true;
    }
}
