package dev.ambit.application.carbon.entries;

import dev.ambit.application.access.Guard;
import dev.ambit.domain.carbon.Entry;
import dev.ambit.domain.decision.Resource;
import dev.ambit.domain.policy.Permission;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** An entry with what the caller may do with it, through the door that they came by. */
public record ShownEntry(Entry entry, List<String> actions) {
    /** For the rows of a list, whose checks join its gate and its filter on the audit trail. */
    static Function<Entry, ShownEntry> inList(Guard guard, Door door) {
        return by(guard::checkRows, door);
    }

    /** For one entry, whose own check is on the trail already. */
    static ShownEntry of(Entry entry, Guard guard, Door door) {
        return by(guard.unaudited()::check, door).apply(entry);
    }

    /** Plans each permission once, so a row costs no query. */
    private static Function<Entry, ShownEntry> by(Function<Permission, Predicate<Resource>> check, Door door) {
        Predicate<Resource> view =
                door.toView().stream().map(check).reduce(Predicate::and).orElseThrow();
        Predicate<Resource> edit =
                door.toEdit().stream().map(check).reduce(Predicate::and).orElseThrow();
        return entry -> {
            Resource resource = entry.resource();
            List<String> actions = new ArrayList<>();
            if (view.test(resource)) {
                actions.add("view");
            }
            if (edit.test(resource)) {
                actions.add("edit");
            }
            return new ShownEntry(entry, List.copyOf(actions));
        };
    }
}
