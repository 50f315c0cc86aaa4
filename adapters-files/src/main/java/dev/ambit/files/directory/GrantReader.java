package dev.ambit.files.directory;

import dev.ambit.application.directory.NewGrant;
import dev.ambit.application.input.JsonFields;
import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.directory.Holders;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.directory.Validity;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.persistence.document.Fields;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.document.Scalar;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one grant. Whatever was left blank is a mistake where reading it as absent would widen the grant. */
final class GrantReader {
    private static final List<String> KEYS = List.of(
            "subject",
            "group",
            "holders",
            "role",
            "scope",
            "starts_at",
            "expires_at",
            "where",
            "resource",
            "attributes",
            "reason");
    private static final List<String> HOLDERS_KEYS = List.of("role", "scope", "below", "everyone");
    private static final List<String> RESOURCE_KEYS = List.of("type", "id");
    private static final List<String> WHERE_KEYS = List.of("mode", "value");

    private final SharedValues shared;
    private final AttributeValues attributes;

    GrantReader(SharedValues shared, AttributeValues attributes) {
        this.shared = shared;
        this.attributes = attributes;
    }

    Optional<NewGrant> read(Node node) {
        Fields grant = node.fields("a grant", KEYS);
        boolean toHolders =
                grant.optional("group").isPresent() || grant.optional("holders").isPresent();
        if (!toHolders && node instanceof Node.Mapping && grant.given("subject").isEmpty()) {
            node.at().report("a grant needs 'subject', 'group' or 'holders'");
        }
        Optional<Holders> holders = toHolders ? holders(node, grant) : Optional.empty();
        Optional<SubjectId> subject = toHolders
                ? holders.map(found -> SubjectId.HOLDERS)
                : grant.given("subject").flatMap(id -> id.as("subject", shared::subject));
        Optional<RoleName> role = grant.required("role").as("role", shared::role);
        ScopeId scope = scope(grant);
        Instant startsAt = instant(grant, "starts_at");
        Instant expiresAt = instant(grant, "expires_at");
        Optional<Validity> validity = grant.given("expires_at")
                .orElse(node)
                .at()
                .attempt(() -> shared.of(Validity.class, Validity.of(startsAt, expiresAt)));
        Narrowing narrowing = narrowing(grant);
        String reason = shared.text(grant.prose("reason"));
        if (subject.isEmpty() || role.isEmpty() || validity.isEmpty()) {
            return Optional.empty();
        }
        limit(grant, "attributes")
                .ifPresent(given ->
                        given.members("attributes").forEach(member -> refuseBlank(member.name(), member.value())));
        Attributes limits = attributes.ofGrant(grant);
        return node.at()
                .attempt(() -> new NewGrant(
                        new GrantTerms(
                                subject.get(),
                                role.get(),
                                scope,
                                validity.get(),
                                narrowing,
                                holders.orElse(null),
                                limits),
                        reason));
    }

    private Optional<Holders> holders(Node node, Fields grant) {
        Optional<Node> group = grant.optional("group");
        Optional<Node> written = grant.optional("holders");
        Optional<Boolean> one = node.at().attempt(() -> {
            Holders.requireOneReceiver(grant.optional("subject").isPresent(), group.isPresent(), written.isPresent());
            return true;
        });
        if (one.isEmpty() || written.isEmpty()) {
            return one.flatMap(yes -> group)
                    .flatMap(id -> id.as("group", shared::scope))
                    .map(id -> shared.of(Holders.class, Holders.group(id)));
        }
        Fields holders = written.get().fields("a grant's holders", HOLDERS_KEYS);
        RoleName role = holders.optional("role")
                .flatMap(name -> name.as("holders.role", shared::role))
                .orElse(null);
        ScopeId scope = scope(holders);
        boolean everyone = holders.flag("everyone", false);
        boolean below = holders.flag("below", false);
        return holders.at()
                .attempt(() -> new JsonFields("holders", Map.of())
                        .make(() -> shared.of(Holders.class, Holders.of(everyone, role, scope, below))));
    }

    /** Null for a grant or a role that holds everywhere. */
    @Nullable
    ScopeId scope(Fields fields) {
        return limit(fields, "scope")
                .flatMap(node -> node.as("scope", shared::scope))
                .orElse(null);
    }

    /** A key that limits a grant. It may be left out or be null, but not be empty. */
    private static Optional<Node> limit(Fields fields, String key) {
        if (fields.given(key).orElse(null) instanceof Scalar scalar
                && scalar.text().isBlank()) {
            scalar.at()
                    .report("'" + key
                            + "' is empty; give it a value, or leave the key out if there is to be no such limit");
            return Optional.empty();
        }
        return fields.optional(key);
    }

    /** A condition may read an attribute that is absent as no limit. An empty text in quotes is a value. */
    private static void refuseBlank(String name, Node value) {
        if (value instanceof Scalar scalar && scalar.isNull() && scalar.text().isBlank()) {
            scalar.at().report("attributes." + name + " is empty; give it a value, or leave the key out");
        }
    }

    private static @Nullable Instant instant(Fields grant, String key) {
        return limit(grant, key).flatMap(node -> node.instant(key)).orElse(null);
    }

    private Narrowing narrowing(Fields grant) {
        Optional<Fields> resource =
                limit(grant, "resource").map(node -> node.fields("a grant's resource", RESOURCE_KEYS));
        String type = resource.flatMap(fields ->
                        fields.required("type").as("resource.type", text -> shared.text(Text.name("", text))))
                .orElse(null);
        String id = resource.flatMap(fields -> limit(fields, "id"))
                .flatMap(node -> node.as("resource.id", text -> shared.text(Text.id("", text))))
                .orElse(null);
        Map<String, Narrowing.Entry> where = new HashMap<>();
        for (Node.Member member :
                limit(grant, "where").map(node -> node.members("where")).orElse(List.of())) {
            member.key()
                    .as("where", name -> Text.id("", name))
                    .flatMap(name -> entry(member, type))
                    .ifPresent(entry -> where.put(shared.text(member.name()), entry));
        }
        return shared.of(Narrowing.class, Narrowing.of(type, type == null ? null : id, where));
    }

    private Optional<Narrowing.Entry> entry(Node.Member member, @Nullable String resourceType) {
        Fields entry = member.value().fields("where." + member.name(), WHERE_KEYS);
        Optional<Narrowing.Mode> mode = entry.required("mode").constant("mode", Narrowing.Mode.class);
        Optional<Node> written = entry.optional("value");
        if (written.orElse(null) instanceof Node.Broken) {
            return Optional.empty();
        }
        Set<AttributeType> types = attributes.typesOf(member.name(), resourceType);
        AttributeType type = types.size() == 1 ? types.iterator().next() : null;
        Object value = written.map(node -> attributes.value(node, type)).orElse(null);
        return mode.flatMap(known -> entry.at().attempt(() -> new Narrowing.Entry(known, value)));
    }
}
