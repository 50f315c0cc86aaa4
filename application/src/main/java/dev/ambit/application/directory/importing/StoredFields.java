package dev.ambit.application.directory.importing;

import dev.ambit.application.directory.DirectoryFile.Entry;
import dev.ambit.application.directory.NewRole;
import dev.ambit.application.input.Refused;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.Account;
import dev.ambit.domain.directory.Admission;
import dev.ambit.domain.directory.CustomRole;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.directory.Subject;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.RoleDefinition;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Completes an entry with the stored values of the fields that its file does not speak of. */
final class StoredFields {
    private static final String ATTRIBUTE = "attributes.";

    private StoredFields() {}

    static Entry<Scope> scope(Entry<Scope> entry, @Nullable Scope stored) {
        Scope row = entry.value();
        if (stored == null) {
            return entry;
        }
        Admission admission = row.admission().over(stored.admission(), entry::gives);
        return entry.with(
                entry.isWhole()
                        ? row.with(admission)
                        : new Scope(
                                row.id(),
                                row.type(),
                                (entry.gives("name") ? row : stored).name(),
                                (entry.gives("parent") ? row : stored).parent(),
                                attributes(entry, row.attributes(), stored.attributes()),
                                row.source(),
                                admission));
    }

    static Subject subject(Entry<Subject> entry, @Nullable Account account) {
        Subject row = entry.value();
        if (account == null) {
            return row;
        }
        Subject stored = account.subject();
        ScopeId home = (entry.gives("home") ? row : stored).home();
        return entry.isWhole()
                ? row.withHome(home)
                : new Subject(
                        row.id(),
                        (entry.gives("type") ? row : stored).type(),
                        (entry.gives("name") ? row : stored).name(),
                        (entry.gives("email") ? row : stored).email(),
                        (entry.gives("active") ? row : stored).active(),
                        attributes(entry, row.attributes(), stored.attributes()),
                        home,
                        row.source());
    }

    static StoredResource resource(Entry<StoredResource> entry, @Nullable Attributes stored) {
        StoredResource row = entry.value();
        return stored == null || entry.isWhole()
                ? row
                : new StoredResource(row.key(), attributes(entry, row.attributes(), stored));
    }

    static NewRole role(Entry<NewRole> entry, @Nullable CustomRole role) {
        if (role == null || entry.isWhole()) {
            return entry.value();
        }
        RoleDefinition row = entry.value().definition();
        RoleDefinition stored = role.definition();
        boolean allowances = entry.gives("permissions");
        if (allowances && !row.allow().equals(stored.allow())) {
            for (RoleDefinition.Entry allowance : stored.allow()) {
                requireColumn(entry, "except", !allowance.except().isEmpty());
                requireColumn(entry, "reach", allowance.reach() != Reach.SUBTREE);
                requireColumn(entry, "own", allowance.own());
                requireColumn(entry, "when", !allowance.when().isEmpty());
            }
        }
        return new NewRole(
                role.key(),
                new RoleDefinition(
                        (entry.gives("description") ? row : stored).description(),
                        (entry.gives("at") ? row : stored).at(),
                        (entry.gives("includes") ? row : stored).includes(),
                        (entry.gives("hides") ? row : stored).hides(),
                        (allowances ? row : stored).allow()));
    }

    /** Allowances have no names, so nothing tells which row a stored limit belongs to, and dropping it would widen the role. */
    private static void requireColumn(Entry<?> entry, String column, boolean used) {
        if (used && !entry.gives(column)) {
            throw Refused.unprocessable("the stored role uses '" + column
                    + "', for which this file has no column; add it, and leave a cell empty to drop that limit");
        }
    }

    private static Attributes attributes(Entry<?> entry, Attributes row, Attributes stored) {
        Map<String, @Nullable Object> merged = new LinkedHashMap<>(stored.asMap());
        merged.keySet().removeIf(name -> entry.gives(ATTRIBUTE + name));
        merged.putAll(row.asMap());
        return Attributes.of(merged);
    }
}
