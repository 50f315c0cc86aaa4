package dev.ambit.application.access;

import static java.util.Objects.requireNonNullElse;

import dev.ambit.application.audit.AuditRecord;
import dev.ambit.application.input.Capped;
import dev.ambit.application.input.JsonFields;
import dev.ambit.application.state.ResourceRepository;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.decision.Explanation;
import dev.ambit.domain.decision.Plan;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.decision.Reason;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.InvalidInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Audited decisions, asked again under two policies. Both get the same question, directory and instant, so a grant
 * that has changed since does not show as the policy's doing.
 *
 * @param skipped those that are not a policy's to decide, or no longer make a valid question
 */
public record Replay(int replayed, int skipped, Capped<Flip> flips) {
    private static final Set<String> NOT_BY_POLICY = Stream.of(
                    Reason.COVERED, Reason.NOT_COVERED, Reason.OWN_GRANT, Reason.ONESELF)
            .map(Reason::code)
            .collect(Collectors.toSet());

    /** An answer; a gate or a filter may allow some records only. */
    public enum Outcome {
        ALLOW,
        CONDITIONAL,
        DENY
    }

    /**
     * A decision that the new policy makes differently.
     *
     * @param unknown the attributes that the new policy missed, perhaps only because nothing recorded them
     */
    public record Flip(AuditRecord decision, Outcome before, Outcome after, String reason, List<String> unknown) {}

    /** Nothing that is decided here is audited, since it opens nothing. */
    public static Replay of(
            List<AuditRecord> records, Snapshot before, Snapshot after, ResourceRepository resources, int limit) {
        Set<StoredResource.Key> keys =
                records.stream().map(Replay::keyOf).flatMap(Optional::stream).collect(Collectors.toSet());
        Map<StoredResource.Key, Attributes> stored = keys.isEmpty() ? Map.of() : resources.attributesOf(keys);
        List<Flip> flips = new ArrayList<>();
        int replayed = 0;
        for (AuditRecord record : records) {
            Attributes attributes = keyOf(record).map(stored::get).orElse(null);
            Outcome was = outcomeBefore(record, before, attributes);
            if (was != null) {
                replayed++;
                Flip flip = askAfter(record, was, after, attributes);
                if (flip.after() != was) {
                    flips.add(flip);
                }
            }
        }
        return new Replay(replayed, records.size() - replayed, Capped.of(flips, limit));
    }

    private static @Nullable Outcome outcomeBefore(AuditRecord record, Snapshot before, @Nullable Attributes stored) {
        try {
            return NOT_BY_POLICY.contains(record.details().get("code"))
                    ? null
                    : outcome(decide(record, before, stored));
        } catch (InvalidInput e) {
            return null;
        }
    }

    private static Flip askAfter(AuditRecord record, Outcome was, Snapshot after, @Nullable Attributes stored) {
        try {
            Decision decision = decide(record, after, stored);
            Explanation why = decision.explanation();
            return new Flip(record, was, outcome(decision), why.text(), why.unknown());
        } catch (InvalidInput e) {
            return new Flip(record, was, Outcome.DENY, "The request would be refused: " + e.getMessage(), List.of());
        }
    }

    private static Decision decide(AuditRecord record, Snapshot snapshot, @Nullable Attributes stored) {
        if (record.subject() == null || record.permission() == null) {
            throw new InvalidInput("", "The record is not of a decision");
        }
        JsonFields details = new JsonFields("details", record.details());
        String action = record.permission().substring(record.resourceType().length() + 1);
        Question question = new Question(
                new Question.Who(
                        details.requiredText("subject_type"),
                        new SubjectId(record.subject()),
                        values(details, "subject")),
                new Question.Action(action, values(details, "action")),
                new Question.What(record.resourceType(), record.resourceId(), values(details, "resource")),
                values(details, "context"));
        QuestionReader reader = new QuestionReader(snapshot);
        Question.Who who = question.subject();
        Principal principal = new Principal(
                who.id(),
                who.type(),
                Attributes.declared(
                        "subject.properties",
                        who.properties(),
                        snapshot.policy().catalog().attributes(Term.Source.SUBJECT)),
                requireNonNullElse(details.texts("passed_roles"), List.of()),
                details.objects("passed_grants").stream()
                        .map(grant -> reader.grant(grant, who.id()))
                        .toList(),
                details.objects("limits").stream().map(reader::limits).toList(),
                requireNonNullElse(details.texts("passed_groups"), List.of()),
                record.details().containsKey("signed_in"));
        Plan plan = snapshot.pdp(record.at()).plan(principal, question.permission(), reader.circumstances(question));
        Resource resource = reader.resource(question.resource());
        return isCheck(record) ? plan.check(resource.withStored(stored)) : plan.gate(resource);
    }

    private static Outcome outcome(Decision decision) {
        return decision.isCertain() ? Outcome.ALLOW : decision.permitted() ? Outcome.CONDITIONAL : Outcome.DENY;
    }

    /** The trail has what the old policy read. The stored resource supplies what only the new one reads. */
    private static Optional<StoredResource.Key> keyOf(AuditRecord record) {
        return Optional.ofNullable(record.resourceId())
                .filter(id -> isCheck(record))
                .map(id -> new StoredResource.Key(record.resourceType(), id));
    }

    private static boolean isCheck(AuditRecord record) {
        return record.action().equals(Decision.Kind.CHECK.spelling());
    }

    private static Map<String, Object> values(JsonFields details, String name) {
        Map<String, Object> values = new HashMap<>();
        JsonFields object = details.object(name);
        if (object != null) {
            object.values().forEach((key, value) -> values.put(key.toString(), value));
        }
        return values;
    }
}
