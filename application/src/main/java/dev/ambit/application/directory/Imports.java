package dev.ambit.application.directory;

import dev.ambit.application.access.Access;
import dev.ambit.application.access.Caller;
import dev.ambit.application.access.Guard;
import dev.ambit.application.input.Reasons;
import dev.ambit.application.state.Draft;
import dev.ambit.domain.input.Text;
import dev.ambit.domain.policy.BuiltIns;
import dev.ambit.domain.policy.Catalog;
import dev.ambit.domain.policy.Permission;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Imports a directory file for a caller. Each entry needs what a request for it alone would need. */
public final class Imports {
    /** A caller needs one of these somewhere for a file to be worth reading. */
    public static final List<Permission> PERMISSIONS = List.of(
            BuiltIns.EDIT_GRANTS,
            BuiltIns.EDIT_SCOPES,
            BuiltIns.EDIT_SUBJECTS,
            BuiltIns.EDIT_ROLES,
            BuiltIns.EDIT_RESOURCES);

    private final Access access;
    private final DirectoryFileReader reader;
    private final Importer importer;

    public Imports(Access access, DirectoryFileReader reader, Importer importer) {
        this.access = access;
        this.reader = reader;
        this.importer = importer;
    }

    /** The format is null to tell it from the content, which is fetched late so that it can be dropped early. */
    public ImportReport run(
            Caller caller,
            String name,
            DirectoryFileReader.@Nullable Format format,
            Supplier<byte[]> content,
            String reason,
            boolean dryRun) {
        return run(caller, name, format, DirectoryFileReader.Options.NONE, content, reason, dryRun);
    }

    /** The same, with the file's encoding or columns to ignore. */
    public ImportReport run(
            Caller caller,
            String name,
            DirectoryFileReader.@Nullable Format format,
            DirectoryFileReader.Options options,
            Supplier<byte[]> content,
            String reason,
            boolean dryRun) {
        String why = Reasons.or(reason, "Imported from " + Text.id("name", name));
        Catalog catalog =
                access.read(caller, (snapshot, guard) -> snapshot.policy().catalog());
        DirectoryFile file = reader.read(name, content.get(), format, catalog, options);
        BiFunction<Draft, Guard, ImportReport> edit =
                (draft, guard) -> importer.apply(draft, guard.inBulk(), file, why);
        return dryRun ? access.rehearse(caller, edit) : access.write(caller, edit);
    }
}
