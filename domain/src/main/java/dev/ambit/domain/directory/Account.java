package dev.ambit.domain.directory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stored subject with all its grants, active or not, so that a decision needs one look-up. */
public record Account(
        Subject subject, List<Grant> grants, @Nullable Confirmation confirmation) {

    public Account {
        grants = List.copyOf(grants);
    }

    public Account with(Subject other) {
        return new Account(other, grants, confirmation);
    }

    public Account with(List<Grant> others) {
        return new Account(subject, others, confirmation);
    }

    public Account with(Confirmation other) {
        return new Account(subject, grants, other);
    }
}
