package dev.ambit.persistence.audit;

import dev.ambit.application.access.ConditionDocument;
import dev.ambit.application.audit.AuditRecord;
import dev.ambit.application.state.Author;
import dev.ambit.application.state.Ids;
import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.decision.Evidence;
import dev.ambit.domain.decision.Explanation;
import dev.ambit.domain.decision.Limits;
import dev.ambit.domain.decision.PassedGrant;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.directory.Narrowing;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.Permission;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts a decision into the words of the trail. */
final class DecisionRecords {

    private DecisionRecords() {}

    static AuditRecord of(Author caller, int policyVersion, Decision decision, Explanation why) {
        Evidence read = decision.evidence();
        Principal principal = decision.principal();
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("code", why.reason().code());
        details.put("subject_type", principal.type());
        putAny(details, "subject", read.subject());
        putAny(details, "resource", read.resource());
        putAny(details, "action", read.action());
        putAny(details, "context", read.context());
        putAny(details, "scopes", read.scopes());
        putEach(details, "passed_roles", principal.claimedRoles(), claim -> claim);
        putEach(details, "passed_groups", principal.groups(), alias -> alias);
        putIfSet(details, "signed_in", principal.signedIn() ? true : null);
        putEach(details, "passed_grants", principal.passedGrants(), DecisionRecords::document);
        putEach(details, "limits", principal.limits(), DecisionRecords::document);
        putEach(
                details,
                "grants",
                why.grants(),
                grant -> Objects.toString(
                        grant.held().grantId(), grant.held().role().value()));
        putEach(details, "rules", why.rules(), Explanation.ByRule::name);
        putEach(details, "unknown", why.unknown(), name -> name);
        putEach(details, "warnings", why.warnings(), warning -> warning);
        decision.filter().ifPresent(filter -> {
            details.put("kind", filter.kind().spelling());
            details.put("condition", ConditionDocument.abridged(filter.condition()));
        });
        return new AuditRecord(
                Ids.next(decision.at()),
                decision.at(),
                AuditRecord.DECISION,
                decision.kind().spelling(),
                caller.requestId(),
                caller.name(),
                principal.id().value(),
                decision.permission().toString(),
                decision.permission().type(),
                decision.resource().id(),
                read.places(),
                decision.permitted(),
                why.text(),
                policyVersion,
                caller.describedIn(details));
    }

    /** As the request spelt it, so that the decision can be replayed. */
    private static Map<String, Object> document(PassedGrant grant) {
        Map<String, Object> document = new LinkedHashMap<>();
        Narrowing narrowing = grant.narrowing();
        if (grant.ownPermissions().isEmpty()) {
            document.put("role", grant.role().name().value());
        }
        putEach(document, "permissions", grant.ownPermissions(), Permission::toString);
        putIfSet(document, "scope", ScopeId.valueOf(grant.scope()));
        putIfSet(document, "starts_at", grant.validity().startsAt());
        putIfSet(document, "expires_at", grant.validity().expiresAt());
        Map<String, Object> resource = new LinkedHashMap<>();
        putIfSet(resource, "type", narrowing.resourceType());
        putIfSet(resource, "id", narrowing.resourceId());
        putAny(document, "resource", resource);
        putAny(document, "where", narrowing.whereAsJson());
        putAny(document, "attributes", grant.attributes().asMap());
        return document;
    }

    private static Map<String, Object> document(Limits limits) {
        Map<String, Object> document = new LinkedHashMap<>();
        if (limits.permissions() != null) {
            document.put(
                    "permissions",
                    limits.permissions().stream()
                            .map(Permission::toString)
                            .sorted()
                            .toList());
        }
        putIfSet(document, "scope", ScopeId.valueOf(limits.scope()));
        return document;
    }

    private static void putIfSet(Map<String, Object> document, String name, @Nullable Object value) {
        if (value != null) {
            document.put(name, value);
        }
    }

    private static void putAny(Map<String, Object> document, String name, Map<String, ?> values) {
        putIfSet(document, name, values.isEmpty() ? null : values);
    }

    private static <T> void putEach(
            Map<String, Object> document, String name, List<T> items, Function<T, Object> shown) {
        putIfSet(
                document,
                name,
                items.isEmpty() ? null : items.stream().map(shown).toList());
    }
}
