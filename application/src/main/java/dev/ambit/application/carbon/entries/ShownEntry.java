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
    /** Plans each permission once, so a row costs no query and no audit record. */
    static Function<Entry, ShownEntry> to(Guard guard, Door door) {
        Predicate<Resource> view = previewAll(guard, door.toView());
        Predicate<Resource> edit = previewAll(guard, door.toEdit());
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

    private static Predicate<Resource> previewAll(Guard guard, List<Permission> permissions) {
        return permissions.stream().map(guard::preview).reduce(Predicate::and).orElseThrow();
    }
}
