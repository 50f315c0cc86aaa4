package dev.ambit.domain.condition;

import dev.ambit.domain.condition.Condition.All;
import dev.ambit.domain.condition.Condition.Any;
import dev.ambit.domain.condition.Condition.Constant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Three-valued "and" and "or", which differ only in the value that settles them. */
enum Junction {
    AND(Constant.FALSE, Constant.TRUE),
    OR(Constant.TRUE, Constant.FALSE);

    private final Constant settling;
    private final Constant neutral;

    Junction(Constant settling, Constant neutral) {
        this.settling = settling;
        this.neutral = neutral;
    }

    /** Joins the parts, after putting the facts into each if there are any. Allocates only for two or more. */
    Condition fold(List<Condition> parts, @Nullable Facts facts) {
        Condition first = neutral;
        List<Condition> open = null;
        for (int i = 0; i < parts.size(); i++) {
            Condition part = facts == null ? parts.get(i) : parts.get(i).bind(facts);
            if (part == settling) {
                return settling;
            }
            if (part == neutral || (part == Constant.UNKNOWN && first == Constant.UNKNOWN)) {
                continue;
            }
            if (first == neutral) {
                first = part;
                continue;
            }
            if (open == null) {
                open = new ArrayList<>(4);
                add(open, first);
            }
            add(open, part);
        }
        if (open == null) {
            return first;
        }
        return this == AND ? new All(Collections.unmodifiableList(open)) : new Any(Collections.unmodifiableList(open));
    }

    private void add(List<Condition> open, Condition part) {
        if (this == AND && part instanceof All all) {
            open.addAll(all.parts());
        } else if (this == OR && part instanceof Any any) {
            open.addAll(any.parts());
        } else {
            open.add(part);
        }
    }
}
