package dev.ambit.application.events;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.access.Guard;
import dev.ambit.domain.directory.Grant;
import dev.ambit.domain.directory.SubjectId;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The channels that one connection follows. {@link Events} lets one thread in at a time. */
final class Subscriptions {
    private static final int MOST_GRANTS_NAMED = 100;

    /** Grants that expired up to {@code expiriesTold} are no news to the subscriber. */
    private record Subscription(Right right, Instant expiriesTold) {}

    private final Caller caller;
    private final Subscriber subscriber;
    private final Access access;
    private final Map<Channel, Subscription> channels = new LinkedHashMap<>();

    Subscriptions(Caller caller, Subscriber subscriber, Access access) {
        this.caller = caller;
        this.subscriber = subscriber;
        this.access = access;
    }

    SubjectId subject() {
        return caller.id();
    }

    /** For the limit on one subject's connections. */
    boolean isOfSameSubject(Subscriptions other) {
        return subject().equals(other.subject());
    }

    Set<Channel> channels() {
        return channels.keySet();
    }

    void add(Channel channel, ChannelRights rights, Instant now) {
        if (channels.size() >= Events.MOST_SUBSCRIPTIONS && !channels.containsKey(channel)) {
            subscriber.refused(
                    channel,
                    new Subscriber.Refusal(
                            Subscriber.Cause.LIMIT,
                            "A connection may have at most " + Events.MOST_SUBSCRIPTIONS + " subscriptions"));
            return;
        }
        try {
            Right right = rights.to(channel);
            long revision = access.read(caller, (snapshot, guard) -> {
                right.require(guard, snapshot);
                return snapshot.revision().number();
            });
            channels.put(channel, new Subscription(right, now));
            subscriber.subscribed(channel, revision);
        } catch (RuntimeException e) {
            channels.remove(channel);
            subscriber.refused(channel, Subscriber.Refusal.of(e));
        }
    }

    void remove(Channel channel) {
        channels.remove(channel);
        subscriber.unsubscribed(channel);
    }

    /**
     * Tells the news, each piece after confirming the right to it, and ends what is no longer permitted. Channels with no
     * news are confirmed too if {@code all}. Returns false once the connection has been dismissed.
     */
    boolean update(News news, Function<Channel, Right> renewed, boolean all) {
        for (Channel channel : List.copyOf(channels.keySet())) {
            try {
                update(channel, news, renewed, all);
            } catch (RuntimeException e) {
                channels.remove(channel);
                subscriber.ended(channel, Subscriber.Refusal.of(e));
            }
        }
        return !all || isStillValid();
    }

    private void update(Channel channel, News news, Function<Channel, Right> renewed, boolean all) {
        Subscription old = requireNonNull(channels.get(channel));
        News.Reached claimed = news.throughClaims(channel, caller.principal());
        List<Grant> expired = Stream.concat(news.expiredOn(channel).stream(), claimed.expired().stream())
                .filter(grant -> expiry(grant).isAfter(old.expiriesTold()))
                .toList();
        boolean changed = news.changes(channel) || !claimed.changed().isEmpty() || !expired.isEmpty();
        if (!changed && !all) {
            return;
        }
        // Renewing may wait for the database, so it comes before the snapshot is taken.
        Right right = changed ? renewed.apply(channel) : old.right();
        channels.put(channel, access.read(caller, (snapshot, guard) -> {
            right.require(guard.auditingOnlyDenials(), snapshot);
            if (changed) {
                Stream<Grant> grants = Stream.of(news.grantsOn(channel), claimed.changed(), expired)
                        .flatMap(List::stream)
                        .distinct();
                subscriber.changed(channel, snapshot.revision().number(), visible(grants, guard));
            }
            return new Subscription(
                    right,
                    expired.stream()
                            .map(Subscriptions::expiry)
                            .max(Instant::compareTo)
                            .orElse(old.expiriesTold()));
        }));
    }

    private static List<Grant> visible(Stream<Grant> grants, Guard guard) {
        return grants.filter(guard.unaudited().visibleGrants())
                .limit(MOST_GRANTS_NAMED)
                .toList();
    }

    /** A connection that follows nothing still ends with its token, and with its node. */
    private boolean isStillValid() {
        try {
            access.guard(caller);
            return true;
        } catch (RuntimeException e) {
            dismiss(Subscriber.Refusal.of(e));
            return false;
        }
    }

    void dismiss(Subscriber.Refusal why) {
        channels.keySet().forEach(channel -> subscriber.ended(channel, why));
        channels.clear();
        subscriber.dismissed(why);
    }

    private static Instant expiry(Grant grant) {
        return requireNonNull(grant.terms().validity().expiresAt());
    }
}
