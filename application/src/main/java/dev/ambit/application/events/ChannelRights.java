package dev.ambit.application.events;

import dev.ambit.application.access.Guard;
import dev.ambit.application.state.ResourceRepository;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.decision.AdminResources;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.Permission;
import dev.ambit.domain.policy.ResourceType;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Knows every kind of channel and what following one takes. A channel that names nothing is denied to everyone. */
public final class ChannelRights {
    /** No policy can define this; it is what the trail shows for a channel of no known kind. */
    private static final Permission UNKNOWN_KIND = new Permission("ambit.channels", "subscribe");

    private final ResourceRepository resources;
    private final Map<String, ChannelKind> added;

    public ChannelRights(ResourceRepository resources, List<ChannelKind> added) {
        this.resources = resources;
        this.added = added.stream().collect(Collectors.toMap(ChannelKind::name, kind -> kind));
    }

    /** May read the database. The right is good until the channel next changes. */
    Right to(Channel channel) {
        String id = channel.id();
        ChannelKind kind = added.get(channel.kind());
        if (id.isEmpty()) {
            return (guard, snapshot) -> refuseKind(channel, guard);
        }
        return switch (channel.kind()) {
            case Channel.SUBJECT -> toSubject(new SubjectId(id));
            case Channel.SCOPE -> toScope(new ScopeId(id));
            default -> kind != null ? kind.rightTo().apply(id) : toStored(channel);
        };
    }

    private static Right toSubject(SubjectId id) {
        Resource unstored = Resource.of(id.value(), Attributes.NONE);
        return (guard, snapshot) -> {
            Account account = snapshot.account(id);
            if (account == null) {
                guard.refuseUnknownUnlessOwn(id, BuiltIns.VIEW_SUBJECTS, unstored);
            } else {
                guard.requireUnlessOwn(id, BuiltIns.VIEW_SUBJECTS, AdminResources.of(account.subject()));
            }
        };
    }

    private static Right toScope(ScopeId id) {
        Resource grantsThere = AdminResources.at(id);
        return (guard, snapshot) -> {
            if (snapshot.scope(id.value()) == null) {
                guard.refuseUnknown(BuiltIns.VIEW_GRANTS, grantsThere);
            }
            guard.gate(List.of(BuiltIns.VIEW_GRANTS), grantsThere);
        };
    }

    private Right toStored(Channel channel) {
        StoredResource.Key key = new StoredResource.Key(channel.kind(), channel.id());
        Resource resource = new Resource(
                key.id(), Attributes.NONE, resources.attributesOf(List.of(key)).get(key));
        return (guard, snapshot) -> {
            ResourceType type = snapshot.policy().catalog().type(key.type());
            String action = type == null ? null : type.subscribe();
            if (action == null) {
                refuseKind(channel, guard);
            } else if (resource.stored() == null) {
                guard.refuseUnknown(new Permission(key.type(), action), resource);
            } else {
                guard.require(new Permission(key.type(), action), resource);
            }
        };
    }

    private static void refuseKind(Channel channel, Guard guard) {
        guard.refuseUnknown(UNKNOWN_KIND, Resource.of(channel.toString(), Attributes.NONE));
    }
}
