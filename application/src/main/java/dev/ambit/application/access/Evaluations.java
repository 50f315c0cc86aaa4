package dev.ambit.application.access;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.input.Refused;
import dev.ambit.application.state.ResourceRepository;
import dev.ambit.domain.decision.Decision;
import dev.ambit.domain.decision.PermissionMap;
import dev.ambit.domain.decision.Principal;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.decision.RowFilter;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.policy.BuiltIns;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers clients' questions: one check, a batch, a list filter, or the caller's own permission map. */
public final class Evaluations {
    public static final int MOST_IN_BATCH = 5000;

    /** When a batch ends. */
    public enum Semantic {
        EXECUTE_ALL,
        DENY_ON_FIRST_DENY,
        PERMIT_ON_FIRST_PERMIT
    }

    /** An item of a batch: a question, or why it is none. */
    public record Item(
            @Nullable Question question, @Nullable InvalidInput mistake) {}

    /** The answer to an item; an invalid one is not permitted, and says why. */
    public record Answer(boolean permitted, @Nullable InvalidInput mistake) {}

    /** A row filter with its SQL. */
    public record Filter(RowFilter rows, SqlRenderer.Sql sql) {}

    /** Whose permission map this is. */
    public record Permitted(SubjectId id, String type, PermissionMap map) {}

    private final Access access;
    private final ResourceRepository resources;
    private final SqlRenderer renderer;

    public Evaluations(Access access, ResourceRepository resources, SqlRenderer renderer) {
        this.access = access;
        this.resources = resources;
        this.renderer = renderer;
    }

    public Decision check(Caller caller, Question question) {
        return access.ask(caller, List.of(question.subject()), (snapshot, guard) -> {
            Inquiry inquiry = new Inquiry(caller, List.of(question.subject()), snapshot, guard, resources);
            Inquiry.Prepared prepared = inquiry.prepare(question);
            inquiry.fetch(List.of(prepared));
            return inquiry.decide(prepared);
        });
    }

    public List<Answer> checkAll(Caller caller, List<Item> items, Semantic semantic) {
        List<Question.Who> subjects = items.stream()
                .map(Item::question)
                .filter(Objects::nonNull)
                .map(Question::subject)
                .toList();
        return access.ask(
                caller,
                subjects,
                (snapshot, guard) ->
                        answer(new Inquiry(caller, subjects, snapshot, guard, resources), items, semantic));
    }

    private static List<Answer> answer(Inquiry inquiry, List<Item> items, Semantic semantic) {
        List<Inquiry.Prepared> prepared = new ArrayList<>();
        List<Supplier<Answer>> pending = new ArrayList<>();
        for (Item item : items) {
            try {
                if (item.question() == null) {
                    throw requireNonNull(item.mistake());
                }
                Inquiry.Prepared question = inquiry.prepare(item.question());
                prepared.add(question);
                pending.add(() -> new Answer(inquiry.decide(question).permitted(), null));
            } catch (InvalidInput e) {
                pending.add(() -> new Answer(false, e));
            }
        }
        inquiry.fetch(prepared);
        List<Answer> answers = new ArrayList<>();
        for (Supplier<Answer> next : pending) {
            Answer answer = next.get();
            answers.add(answer);
            if (semantic == (answer.permitted() ? Semantic.PERMIT_ON_FIRST_PERMIT : Semantic.DENY_ON_FIRST_DENY)) {
                break;
            }
        }
        return answers;
    }

    /** The question's resource has no id; its properties select rows. */
    public Filter filter(Caller caller, Question question, SqlRenderer.Dialect dialect) {
        return access.ask(caller, List.of(question.subject()), (snapshot, guard) -> {
            Inquiry.Prepared prepared =
                    new Inquiry(caller, List.of(question.subject()), snapshot, guard, resources).prepare(question);
            RowFilter rows = prepared.plan().filter(prepared.resource().given());
            SqlRenderer.Sql sql = renderer.render(rows, dialect);
            guard.record(rows.decision());
            return new Filter(rows, sql);
        });
    }

    /** What a stored subject may do by what is stored, so with no claimed role and no token's limits. */
    public Permitted permissionMapOf(Caller caller, SubjectId id) {
        return access.read(caller, (snapshot, guard) -> {
            guard.require(BuiltIns.EVALUATE, Resource.ANY);
            Account account = snapshot.account(id);
            if (account == null) {
                throw Refused.notFound("subject", id);
            }
            String type = account.subject().type();
            return new Permitted(id, type, guard.pdp().permissionMap(Principal.of(id, type)));
        });
    }

    public PermissionMap permissionMap(Caller caller) {
        return access.guard(caller).pdp().permissionMap(caller.principal());
    }
}
