package dev.ambit.domain.decision.delegation;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Certainty;
import dev.ambit.domain.condition.Condition;
import dev.ambit.domain.condition.Condition.Constant;
import dev.ambit.domain.condition.Facts;
import dev.ambit.domain.condition.Mentions;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.Area;
import dev.ambit.domain.decision.EffectiveGrants;
import dev.ambit.domain.decision.GrantResolver;
import dev.ambit.domain.decision.HolderWalk;
import dev.ambit.domain.decision.Plan;
import dev.ambit.domain.decision.QuestionFacts;
import dev.ambit.domain.decision.ResolvedGrant;
import dev.ambit.domain.decision.ScopeFacts;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Directory;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.Allowance;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.Policy;
import dev.ambit.domain.policy.Reach;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether a principal holds an allowance firmly enough to give it: its permissions in all its places, by a grant that
 * is not narrowed and does not expire sooner, with no {@code own} and {@code when} or the same ones.
 */
@Internal
public final class Cover {

    /**
     * An allowance that a change gives or takes.
     *
     * @param grant the one that carries it, whose scope and attributes its {@code when} reads
     * @param place where it holds; null for everywhere
     * @param from null for now
     * @param until null for ever
     */
    public record Need(
            Allowance allowance,
            Carrier grant,
            @Nullable ScopeId place,
            @Nullable Instant from,
            @Nullable Instant until) {}

    /**
     * The grant that carries a need.
     *
     * @param attributes null for a role that is not granted yet
     * @param shared the id of a grant to holders that the change lets someone reach; having that very grant covers it,
     *     even if it is narrowed or starts later
     */
    public record Carrier(
            @Nullable ScopeId scope,
            @Nullable Attributes attributes,
            @Nullable UUID shared) {}

    private final EffectiveGrants effective;
    private final Directory directory;
    private final Instant now;

    // A group may give thousands of things, so what they have in common is worked out once.
    private final Map<Optional<Instant>, Set<String>> hidersByEnd = new HashMap<>();
    private final Map<Permission, Plan> plans = new HashMap<>();
    private @Nullable Map<UUID, ResolvedGrant> shared;

    public Cover(EffectiveGrants effective) {
        this.effective = effective;
        this.directory = effective.inputs().directory();
        this.now = effective.inputs().now();
    }

    /** The first thing that the principal lacks, in words. */
    public Optional<String> gap(Collection<Need> needs) {
        for (Need need : needs) {
            Set<String> hiders =
                    hidersByEnd.computeIfAbsent(Optional.ofNullable(need.until()), end -> hidersUntil(need.until()));
            for (Permission permission : need.allowance().permissions()) {
                if (!withinLimits(permission, need)
                        || isDenied(permission, need)
                        || !isHeld(permission, need, hiders)) {
                    return Optional.of("The caller does not hold " + permission
                            + (need.place() == null ? " everywhere" : " at " + need.place())
                            + " as widely and for as long as this change gives or takes it");
                }
            }
        }
        return Optional.empty();
    }

    private boolean withinLimits(Permission permission, Need need) {
        return effective.principal().limits().stream()
                .allMatch(limits -> limits.admit(permission)
                        && (limits.scope() == null
                                || (need.place() != null && directory.isWithin(need.place(), limits.scope()))));
    }

    private boolean isDenied(Permission permission, Need need) {
        if (effective.inputs().policy().rulesFor(permission).isEmpty()) {
            return false;
        }
        Plan plan = plans.computeIfAbsent(permission, QuestionFacts.inAnyCircumstances(effective)::plan);
        return plan.refusal() != null || new DenyRules(plan).bar(need);
    }

    /** A subtree is held if its top is, and so is each scope in it where one of the principal's own grants hides. */
    private boolean isHeld(Permission permission, Need need, Set<String> hiders) {
        ScopeId place = need.place();
        if (place == null) {
            return isHeldAt(permission, need, null, hiders);
        }
        Area below = Area.below(directory, place);
        return isHeldAt(permission, need, place.value(), hiders)
                && (need.allowance().reach() == Reach.SCOPE
                        || hiders.stream()
                                .filter(below::contains)
                                .allMatch(h -> isHeldAt(permission, need, h, hiders)));
    }

    private boolean isHeldAt(Permission permission, Need need, @Nullable String place, Set<String> hiders) {
        Predicate<ResolvedGrant> covers = resolved -> resolved.validity().lastsUntil(need.until())
                && periodsDuring(resolved, need).allMatch(period -> gives(period, permission, need, place, hiders));
        ResolvedGrant same =
                need.grant().shared() == null ? null : shared().get(need.grant().shared());
        return (same != null && covers.test(same))
                || effective.grants().stream()
                        .anyMatch(resolved -> !resolved.narrowing().narrows() && covers.test(resolved));
    }

    /** The grants to holders that the principal is among, with those that start later. */
    private Map<UUID, ResolvedGrant> shared() {
        if (shared == null) {
            HolderWalk walk = HolderWalk.now(effective.inputs().resolver())
                    .fromSubject(effective.grants().stream()
                            .filter(grant -> grant.path() == null)
                            .toList());
            List<ResolvedGrant> reached = walk.reached();
            shared = Stream.concat(reached.stream(), walk.upcoming().stream())
                    .collect(Collectors.toMap(grant -> Objects.requireNonNull(grant.grantId()), grant -> grant));
        }
        return shared;
    }

    /** Never empty: a need that lies in the past is judged by the present. */
    private Stream<ResolvedGrant> periodsDuring(ResolvedGrant resolved, Need need) {
        Instant from = need.from() == null || need.from().isBefore(now) ? now : need.from();
        List<ResolvedGrant> periods = effective.inputs().resolver().periods(resolved).stream()
                .filter(period -> !period.validity().isOver(from) && startsBefore(period, need.until()))
                .toList();
        return periods.isEmpty() ? Stream.of(resolved) : periods.stream();
    }

    private static boolean startsBefore(ResolvedGrant resolved, @Nullable Instant end) {
        Instant start = resolved.validity().startsAt();
        return start == null || end == null || start.isBefore(end);
    }

    private boolean gives(
            ResolvedGrant resolved, Permission permission, Need need, @Nullable String place, Set<String> hiders) {
        for (Allowance held : resolved.allowancesFor(permission)) {
            ScopeId anchor = resolved.anchorOf(held);
            boolean subtree = held.reach() == Reach.SUBTREE;
            boolean reaches = anchor == null
                    || (place != null
                            && (subtree || need.allowance().reach() == Reach.SCOPE)
                            && new Area(directory, anchor.value(), subtree, hiders).contains(place));
            if (reaches && (!held.own() || need.allowance().own()) && hasSameWhen(permission, resolved, held, need)) {
                return true;
            }
        }
        return false;
    }

    /** The same words can mean more at another scope, so they must also agree once the scopes' attributes are in. */
    private boolean hasSameWhen(Permission permission, ResolvedGrant resolved, Allowance held, Need need) {
        Condition mine = held.when().on(permission.type());
        if (held.when().isAlways() || !mine.equals(need.allowance().when().on(permission.type()))) {
            return held.when().isAlways();
        }
        if (!hasSameValues(mine, resolved.attributes(), need.grant().attributes())) {
            return false;
        }
        ScopeFacts atMine = new ScopeFacts(directory, resolved.scope(), now);
        ScopeFacts atTheirs = new ScopeFacts(directory, need.grant().scope(), now);
        if (Mentions.readsClock(mine)) {
            // What agrees now may part later, unless it reads the same values.
            List<Term.Attribute> read = new ArrayList<>();
            Mentions.forEach(mine, read::add);
            return read.stream().allMatch(attribute -> atMine.valueOf(attribute).equals(atTheirs.valueOf(attribute)));
        }
        Condition here = mine.bind(atMine);
        return here == Constant.TRUE || here.equals(mine.bind(atTheirs));
    }

    /**
     * Whether the condition reads the same of both grants. Each grant of a role that is not granted yet will be judged by
     * its own values; but a claim has none, so then the condition must not hold without them.
     */
    private boolean hasSameValues(Condition when, Attributes mine, @Nullable Attributes theirs) {
        List<Term.Attribute> read = new ArrayList<>();
        Mentions.forEach(when, read::add);
        Attributes other = theirs == null ? Attributes.NONE : theirs;
        if (read.stream()
                .filter(attribute -> attribute.source() == Term.Source.GRANT)
                .allMatch(attribute -> attribute
                        .valued(mine.get(attribute.name()))
                        .equals(attribute.valued(other.get(attribute.name()))))) {
            return true;
        }
        return theirs == null
                && !Mentions.readsClock(when)
                && Certainty.of(when.bind(new Facts() {
                            @Override
                            public Term valueOf(Term.Attribute attribute) {
                                return attribute.source() == Term.Source.GRANT ? Term.Unknown.VALUE : attribute;
                            }

                            @Override
                            public Instant now() {
                                return now;
                            }
                        }))
                        == Constant.FALSE;
    }

    /** The principal's own hiders, with those that will have started by the given end. */
    private Set<String> hidersUntil(@Nullable Instant end) {
        Account account = directory.account(effective.principal().id());
        if (effective.inputs().policy().combine() != Policy.Combine.NEAREST) {
            return effective.hiders();
        }
        GrantResolver resolver = effective.inputs().resolver();
        Stream<ResolvedGrant> stored =
                account == null ? Stream.empty() : account.grants().stream().map(grant -> resolver.of(grant, account));
        Set<String> hiders = EffectiveGrants.hidersAmong(Stream.concat(stored, effective.unstored().stream())
                .flatMap(resolved -> resolver.periods(resolved).stream())
                .filter(period -> !period.validity().isOver(now) && startsBefore(period, end))
                .toList());
        hiders.addAll(effective.hiders());
        return hiders;
    }
}
