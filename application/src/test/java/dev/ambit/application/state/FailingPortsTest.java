package dev.ambit.application.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.access.Evaluations;
import dev.ambit.application.access.Question;
import dev.ambit.application.audit.AuditRecord;
import dev.ambit.application.audit.DecisionLog;
import dev.ambit.application.audit.reading.AuditQuery;
import dev.ambit.application.audit.reading.AuditRepository;
import dev.ambit.application.audit.reading.AuditTrail;
import dev.ambit.application.directory.Subjects;
import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.application.input.Precondition;
import dev.ambit.application.input.Refused;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.Source;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.fixture.Samples;
import dev.ambit.domain.fixture.Tracker;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the use cases do when a port lets them down. Ana edits the tasks of the project web. */
class FailingPortsTest {
    private static final SubjectId ANA = new SubjectId("ana");
    private static final Caller OPERATOR = new Caller(
            Subject.OPERATOR, Principal.of(SubjectId.OPERATOR, Subject.OPERATOR.type()), null, null, "request");

    private final Refused down = Refused.unavailable("The database is not available");
    private final StateStore store = mock();
    private final StateStore.Transaction transaction = mock();
    private final DecisionLog log = mock();
    private final ResourceRepository resources = mock();
    private final Clock clock = Clock.fixed(Tracker.NOW, ZoneOffset.UTC);
    private final Ledger ledger = new Ledger(store, mock(), clock, Duration.ofHours(1));
    private final Access access = new Access(ledger, log, clock, Optional.empty());
    private final Evaluations evaluations = new Evaluations(access, resources, mock());
    private final Subjects subjects = new Subjects(access, mock());

    @BeforeEach
    void load() {
        when(transaction.revision()).thenAnswer(call -> new Revision(ledger.revision(), 0));
        when(transaction.append(any(), any())).thenAnswer(call -> new Revision(ledger.revision() + 1, 0));
        commitBy(() -> {});
        ledger.write(Author.system(), draft -> {
            draft.publish("text", new Tracker().policy(), List.of(), "");
            draft.put(new Scope(new ScopeId("web"), "project", "", null, Attributes.NONE, Source.LOCAL), "");
            draft.put(new Subject(ANA, "user", "", "", true, Attributes.NONE), "");
            draft.addGrants(ANA, List.of(draft.newGrant(Samples.terms("ana", "editor", "web"), Source.LOCAL, "")));
            return draft;
        });
        StoredResource.Key task = new StoredResource.Key("task", "1");
        when(resources.attributesOf(any())).thenReturn(Map.of(task, Samples.attributes("project", "web")));
    }

    private void commitBy(Runnable commit) {
        doAnswer(call -> {
                    Object result = call.<Function<StateStore.Transaction, Object>>getArgument(0)
                            .apply(transaction);
                    commit.run();
                    return result;
                })
                .when(store)
                .writing(any());
    }

    private Decision anaEdits() {
        return evaluations.check(
                OPERATOR,
                new Question(
                        new Question.Who("user", ANA, Map.of()),
                        new Question.Action("edit", Map.of()),
                        new Question.What("task", "1", Map.of()),
                        Map.of()));
    }

    @Test
    void aResourceThatCannotBeReadIsADenyOnTheTrail() {
        assertThat(anaEdits().permitted()).isTrue();
        doThrow(down).when(resources).attributesOf(any());

        Decision decision = anaEdits();

        assertThat(decision.permitted()).isFalse();
        verify(log).record(OPERATOR.author(), 1, decision);
    }

    @Test
    void aDecisionThatTheTrailRefusesIsNoAnswerAndOpensNoWrite() {
        Snapshot before = ledger.current();
        doThrow(down).when(log).record(any(), anyInt(), any());

        assertThatThrownBy(this::anaEdits).isSameAs(down);
        assertThatThrownBy(() -> subjects.delete(OPERATOR, ANA, "", Precondition.none()))
                .isSameAs(down);

        assertThat(ledger.current()).isSameAs(before);
    }

    @Test
    void aCommitThatFailsChangesNoSnapshotAndTellsNoListener() {
        Ledger.Listener listener = mock();
        ledger.listen(listener);
        commitBy(() -> {
            throw down;
        });

        assertThatThrownBy(() -> subjects.delete(OPERATOR, ANA, "", Precondition.none()))
                .isSameAs(down);

        assertThat(anaEdits().permitted()).isTrue();
        verify(listener, never()).advanced(any(), any(), any());

        commitBy(() -> {});
        subjects.delete(OPERATOR, ANA, "", Precondition.none());
        assertThat(anaEdits().permitted()).isFalse();
    }

    @Test
    void aCatchUpThatBreaksOffAppliesNoneOfWhatItRead() {
        when(store.revision()).thenReturn(new Revision(7, 0));
        when(store.readSince(any(), any())).thenAnswer(call -> {
            call.<StateStore.Sink>getArgument(1).account(ANA, null);
            throw down;
        });

        assertThatThrownBy(() -> ledger.reach(7)).isSameAs(down);

        assertThat(ledger.current().account(ANA).grants()).hasSize(1);
    }

    @Test
    void anExportFetchesAPageOnlyWhenItIsReadAndAFailedPageDoesNotPassForTheEnd() {
        AuditRecord record = new AuditRecord(
                new UUID(0, 0),
                Tracker.NOW,
                AuditRecord.CHANGE,
                "",
                "",
                "",
                null,
                null,
                "",
                null,
                List.of(),
                null,
                "",
                1,
                Map.of());
        Page<AuditRecord> page = PageRequest.of(1, null).page(List.of(record, record), last -> "key");
        AuditRepository repository = mock();
        when(repository.list(any(), any(), any()))
                .thenReturn(page)
                .thenReturn(page)
                .thenThrow(down);

        Iterator<AuditRecord> records = new AuditTrail(access, log, repository, Clock.systemUTC())
                .export(OPERATOR, AuditQuery.ofKind(AuditRecord.CHANGE))
                .iterator();

        for (int read = 1; read <= 2; read++) {
            assertThat(records.next()).isEqualTo(record);
            verify(repository, times(read)).list(any(), any(), any());
        }
        assertThatThrownBy(records::hasNext).isSameAs(down);
    }
}
