package dev.ambit.application.directory.edits;

import dev.ambit.application.access.Authority;
import dev.ambit.application.directory.References;
import dev.ambit.application.state.Draft;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.Term;
import dev.ambit.domain.decision.AdminResources;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.BuiltIns;

/** Stores subjects in a draft. */
@Internal
public record SubjectEdits(Draft draft, Authority authority) {
    public void put(Subject subject, String reason) {
        Account before = draft.account(subject.id());
        authority.require(BuiltIns.EDIT_SUBJECTS, AdminResources.of(subject));
        if (before != null && !before.subject().type().equals(subject.type())) {
            authority.require(BuiltIns.EDIT_SUBJECTS, AdminResources.of(before.subject()));
        }
        if (subject.id().isReserved()) {
            throw new InvalidInput("id", "ids that start with '" + Text.RESERVED_PREFIX + "' belong to Ambit itself");
        }
        References.checkTypes(subject.attributes(), draft.policy().catalog().attributes(Term.Source.SUBJECT));
        if (before == null || !before.subject().equals(subject)) {
            draft.put(subject, reason);
        }
    }
}
