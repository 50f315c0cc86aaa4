package dev.ambit.application.events;

import dev.ambit.application.state.Snapshot;
import dev.ambit.application.state.Topic;
import dev.ambit.domain.decision.HeldRole;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.RoleDefinition;
import dev.ambit.domain.policy.RoleName;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the revisions between two snapshots mean for the channels that someone follows. */
final class News {
    /** What can change a subject's grants to holders without touching their own grants. */
    private static final Set<Topic.Kind> REACHING_HOLDERS =
            Set.of(Topic.Kind.EVERYTHING, Topic.Kind.GRANT, Topic.Kind.SCOPE, Topic.Kind.ROLE);

    /** The grants to holders that someone gained or lost by a change, and those that expired on them. */
    record Reached(List<Grant> changed, List<Grant> expired) {
        private static final Reached NONE = new Reached(List.of(), List.of());
    }

    private final Snapshot before;
    private final Snapshot after;
    private final Set<Channel> followed;
    private final Set<Channel> changed = new HashSet<>();
    private final Map<Channel, List<Grant>> grants = new HashMap<>();
    private final Map<Channel, List<Grant>> expired = new HashMap<>();
    private final Set<String> subjects = new HashSet<>();
    private final List<Grant> lapsed = new ArrayList<>();
    private final Set<UUID> toHolders = new HashSet<>();
    private final Instant now;
    private final boolean reachesHolders;

    News(Snapshot before, Snapshot after, Set<Topic> topics, Set<Channel> followed, Instant now) {
        this.before = before;
        this.after = after;
        this.followed = followed;
        this.now = now;
        boolean everything = topics.contains(Topic.EVERYTHING);
        if (everything) {
            compareAll();
        }
        for (Topic topic : topics) {
            switch (topic.kind()) {
                case ACCOUNT, TOKENS -> subjects.add(topic.key());
                case RESOURCE, CHANNEL ->
                    (topic.equals(Topic.ANY_CHANNEL) ? followed : Set.of(Channel.parse(topic.key())))
                            .forEach(this::markUnlessBuiltIn);
                case SCOPE -> mark(Channel.SCOPE + ":" + topic.key());
                case GRANT -> toHolders.add(UUID.fromString(topic.key()));
                case EVERYTHING, POLICY, ROLE -> {}
            }
        }
        subjects.forEach(id -> compareAccount(new SubjectId(id)));
        toHolders.forEach(id -> compare(before.grantToHolders(id), after.grantToHolders(id)));
        reachesHolders = before.countOfGrantsToHolders() + after.countOfGrantsToHolders() > 0
                && topics.stream().anyMatch(topic -> REACHING_HOLDERS.contains(topic.kind()));
        if (reachesHolders) {
            followed.stream()
                    .filter(channel -> channel.kind().equals(Channel.SUBJECT))
                    .forEach(this::compareReached);
        }
        if (everything || topics.stream().anyMatch(topic -> topic.kind() == Topic.Kind.ROLE)) {
            compareRoles();
        }
        if (before.published().version() != after.published().version()) {
            followed.stream()
                    .filter(channel -> channel.kind().equals(Channel.SUBJECT))
                    .forEach(changed::add);
        }
    }

    /** Whether the thing that the channel names has changed. */
    boolean changes(Channel channel) {
        return changed.contains(channel);
    }

    /** The grants on the channel that were given, changed or revoked. */
    List<Grant> grantsOn(Channel channel) {
        return grants.getOrDefault(channel, List.of());
    }

    /** An expiry changes no grant: it only touches the account. So these are all that are over, however long ago. */
    List<Grant> expiredOn(Channel channel) {
        return expired.getOrDefault(channel, List.of());
    }

    /** Only a subscriber's own connection knows which roles they claim, and so which groups those put them in. */
    Reached throughClaims(Channel channel, Principal subscriber) {
        return reachesHolders
                        && channel.kind().equals(Channel.SUBJECT)
                        && subscriber.bringsClaimsFor(new SubjectId(channel.id()))
                ? reachedBy(subscriber)
                : Reached.NONE;
    }

    /** Whether the subject's own grants or tokens were touched, which may have ended a right. */
    boolean touches(SubjectId subject) {
        return subjects.contains(subject.value());
    }

    /** What is in the snapshots can be compared. What is not may have changed, so its subscribers are told. */
    private void compareAll() {
        Stream.concat(before.accounts(), after.accounts())
                .forEach(account -> subjects.add(account.subject().id().value()));
        Stream.concat(before.grantsToHolders(), after.grantsToHolders()).forEach(grant -> toHolders.add(grant.id()));
        for (Channel channel : followed) {
            boolean same = switch (channel.kind()) {
                case Channel.SUBJECT -> true;
                case Channel.SCOPE -> Objects.equals(before.scope(channel.id()), after.scope(channel.id()));
                default -> false;
            };
            if (!same) {
                changed.add(channel);
            }
        }
    }

    private void compareAccount(SubjectId id) {
        Account was = before.account(id);
        Account is = after.account(id);
        if (!Objects.equals(was == null ? null : was.subject(), is == null ? null : is.subject())) {
            mark(Channel.SUBJECT + ":" + id);
            after.grantsOf(id).stream().flatMap(this::channelsOf).forEach(changed::add);
        }
        Map<UUID, Grant> old = new LinkedHashMap<>();
        before.grantsOf(id).forEach(grant -> old.put(grant.id(), grant));
        after.grantsOf(id).forEach(grant -> compare(old.remove(grant.id()), grant));
        old.values().forEach(this::noteChanged);
    }

    private void compare(@Nullable Grant was, @Nullable Grant is) {
        Grant latest = is != null ? is : was;
        if (latest != null && !Objects.equals(was, is)) {
            noteChanged(latest);
        } else if (latest != null && latest.terms().validity().isOver(now)) {
            channelsOf(latest).forEach(channel -> add(expired, channel, latest));
            if (latest.terms().holders() != null) {
                lapsed.add(latest);
            }
        }
    }

    /** Tells a subject of the grants to holders that they gained or lost, whichever link changed. */
    private void compareReached(Channel channel) {
        Reached reached = reachedBy(Principal.of(new SubjectId(channel.id()), Subject.DEFAULT_TYPE));
        for (Grant grant : reached.changed()) {
            changed.add(channel);
            add(grants, channel, grant);
        }
        reached.expired().forEach(grant -> add(expired, channel, grant));
    }

    private Reached reachedBy(Principal subject) {
        Map<UUID, Grant> was = reached(before, subject, now);
        Map<UUID, Grant> is = reached(after, subject, now);
        List<Grant> ended = new ArrayList<>();
        lapsed.stream()
                .collect(Collectors.groupingBy(
                        grant -> Objects.requireNonNull(grant.terms().validity().expiresAt())))
                .forEach((end, all) -> {
                    Map<UUID, Grant> then = reached(after, subject, end.minus(1, ChronoUnit.MICROS));
                    all.stream().filter(grant -> then.containsKey(grant.id())).forEach(ended::add);
                });
        return new Reached(
                Stream.concat(
                                is.values().stream()
                                        .filter(grant -> !grant.equals(was.get(grant.id()))
                                                || !Objects.equals(
                                                        meaning(before, grant.terms()), meaning(after, grant.terms()))),
                                was.values().stream().filter(grant -> !is.containsKey(grant.id())))
                        .toList(),
                ended);
    }

    private static Map<UUID, Grant> reached(Snapshot snapshot, Principal subject, Instant at) {
        Map<UUID, Grant> reached = new LinkedHashMap<>();
        for (HeldRole held : snapshot.pdp(at).holders().heldBy(subject)) {
            UUID grant = Objects.requireNonNull(held.grantId());
            reached.put(grant, Objects.requireNonNull(snapshot.grantToHolders(grant)));
        }
        return reached;
    }

    private void compareRoles() {
        Map<CustomRole.Key, RoleDefinition> was = definitions(before);
        Map<CustomRole.Key, RoleDefinition> is = definitions(after);
        Set<RoleName> names = new HashSet<>();
        Stream.concat(was.keySet().stream(), is.keySet().stream())
                .filter(key -> !Objects.equals(was.get(key), is.get(key)))
                .forEach(key -> {
                    names.add(key.name());
                    if (key.scope() != null) {
                        mark(Channel.SCOPE + ":" + key.scope());
                    }
                });
        followed.stream()
                .filter(channel -> channel.kind().equals(Channel.SUBJECT))
                .filter(channel -> after.grantsOf(new SubjectId(channel.id())).stream()
                        .map(Grant::terms)
                        .anyMatch(terms -> names.contains(terms.role())
                                && !Objects.equals(meaning(before, terms), meaning(after, terms))))
                .forEach(changed::add);
    }

    private static @Nullable RoleDefinition meaning(Snapshot snapshot, GrantTerms terms) {
        CustomRole role = snapshot.customRoleAt(terms.scope(), terms.role());
        return role == null ? null : role.definition();
    }

    private static Map<CustomRole.Key, RoleDefinition> definitions(Snapshot snapshot) {
        return snapshot.customRoles().collect(Collectors.toMap(CustomRole::key, CustomRole::definition));
    }

    private void noteChanged(Grant grant) {
        channelsOf(grant).forEach(channel -> {
            changed.add(channel);
            add(grants, channel, grant);
        });
    }

    private Stream<Channel> channelsOf(Grant grant) {
        ScopeId scope = grant.terms().scope();
        Channel holder = new Channel(Channel.SUBJECT, grant.terms().subject().value());
        return (scope == null ? Stream.of(holder) : Stream.of(holder, new Channel(Channel.SCOPE, scope.value())))
                .filter(followed::contains);
    }

    /** A policy may have a resource type named like a built-in kind, whose subscribers have no right to its changes. */
    private void markUnlessBuiltIn(Channel channel) {
        if (!Channel.isBuiltIn(channel.kind())) {
            changed.add(channel);
        }
    }

    private void mark(String channel) {
        changed.add(Channel.parse(channel));
    }

    private static void add(Map<Channel, List<Grant>> lists, Channel channel, Grant grant) {
        lists.computeIfAbsent(channel, first -> new ArrayList<>()).add(grant);
    }
}
