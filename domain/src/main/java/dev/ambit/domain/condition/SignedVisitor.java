package dev.ambit.domain.condition;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.condition.Condition.All;
import dev.ambit.domain.condition.Condition.Any;
import dev.ambit.domain.condition.Condition.Not;
import java.util.List;

/**
 * Reads a tree for where it is true or, if not {@code wanted}, for where it is false. Negations are pushed down to the
 * leaves by De Morgan's laws, which also hold for unknown.
 */
@Internal
public abstract class SignedVisitor<R> implements Condition.Visitor<R> {

    private boolean wanted = true;

    protected final boolean wanted() {
        return wanted;
    }

    /** Joins what was read of the parts, by "and" if it is a conjunction and else by "or". */
    protected abstract R join(List<R> parts, boolean conjunction);

    @Override
    public final R all(All node) {
        return join(each(node.parts()), wanted);
    }

    @Override
    public final R any(Any node) {
        return join(each(node.parts()), !wanted);
    }

    @Override
    public final R not(Not node) {
        wanted = !wanted;
        R read = node.part().accept(this);
        wanted = !wanted;
        return read;
    }

    private List<R> each(List<Condition> parts) {
        return parts.stream().map(part -> part.accept(this)).toList();
    }
}
