package dev.ambit.files.directory;

import dev.ambit.application.directory.NewGrant;
import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.directory.GrantTerms;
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
    private static final List<String> KEYS =
            List.of("subject", "role", "scope", "starts_at", "expires_at", "where", "resource", "reason");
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
        Optional<SubjectId> subject = grant.required("subject").as("subject", shared::subject);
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
        return Optional.of(
                new NewGrant(new GrantTerms(subject.get(), role.get(), scope, validity.get(), narrowing), reason));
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
