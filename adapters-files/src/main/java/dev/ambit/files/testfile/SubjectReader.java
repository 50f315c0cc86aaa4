package dev.ambit.files.testfile;

import dev.ambit.application.offline.TestSubject;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.condition.AttributeType;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Spelling;
import dev.ambit.domain.input.Text;
import dev.ambit.persistence.document.Fields;
import dev.ambit.persistence.document.Node;
import dev.ambit.persistence.document.Scalar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the subjects that a test file speaks of: stored ones, those it names, and those written in place. */
final class SubjectReader {
    private static final List<String> SUBJECT_KEYS =
            List.of("id", "type", "stored", "properties", "roles", "groups", "grants", "limits");
    private static final List<String> PASSED = List.of("roles", "groups", "grants", "limits");

    private final Snapshot snapshot;
    private final Map<String, Optional<TestSubject>> named = new HashMap<>();

    SubjectReader(Snapshot snapshot, Fields file) {
        this.snapshot = snapshot;
        file.members("subjects").forEach(member -> named.put(member.name(), described(member.value(), member.key())));
    }

    /** Whether every named subject could be read. */
    boolean isSound() {
        return named.values().stream().allMatch(Optional::isPresent);
    }

    Optional<TestSubject> read(Node node) {
        if (node instanceof Node.Mapping) {
            return described(node, null);
        }
        return node.text("subject")
                .flatMap(name -> named.containsKey(name)
                        ? named.get(name)
                        : identity(node, true).map(known -> new TestSubject(name, known)));
    }

    private Optional<TestSubject> described(Node node, @Nullable Scalar name) {
        Fields fields = node.fields("a subject", SUBJECT_KEYS);
        Attributes properties = TestValues.read(
                fields.members("properties"),
                "subject",
                snapshot.policy().catalog().attributes(Term.Source.SUBJECT));
        Map<String, Object> passed = new HashMap<>();
        PASSED.forEach(key -> fields.optional(key).map(TestValues::asText).ifPresent(value -> passed.put(key, value)));
        if (fields.optional("grants").orElse(null) instanceof Node.Sequence grants) {
            Map<String, AttributeType> declared = snapshot.policy().catalog().attributes(Term.Source.GRANT);
            passed.put(
                    "grants",
                    grants.items().stream()
                            .map(grant -> TestValues.asGrant(grant, declared))
                            .toList());
        }
        Node id = name == null ? fields.required("id") : fields.given("id").orElse(name);
        return identity(id, fields.flag("stored", true))
                .flatMap(known -> node.at().attempt(() -> {
                    String type = fields.given("type")
                            .flatMap(value -> value.text("type"))
                            .orElse(known.type());
                    String label = name == null ? known.id().value() : name.text();
                    return TestSubject.described(snapshot, label, known, type, properties, passed);
                }));
    }

    private Optional<Principal> identity(Node node, boolean stored) {
        return node.as("subject", text -> {
            SubjectId id = new SubjectId(text);
            Account account = snapshot.account(id);
            Subject subject =
                    id.equals(SubjectId.OPERATOR) ? Subject.OPERATOR : account == null ? null : account.subject();
            if (subject == null && stored) {
                List<String> valid = Stream.concat(
                                named.keySet().stream(),
                                snapshot.accounts().map(a -> a.subject().id().value()))
                        .toList();
                throw new InvalidInput(
                        "",
                        Text.quote(text) + " is not in the directory, nor marked 'stored: false'"
                                + Spelling.hint(text, valid));
            }
            if (subject != null && !stored) {
                throw new InvalidInput("", Text.quote(text) + " is marked 'stored: false', but is in the directory");
            }
            return Principal.of(id, subject == null ? Subject.DEFAULT_TYPE : subject.type());
        });
    }
}
