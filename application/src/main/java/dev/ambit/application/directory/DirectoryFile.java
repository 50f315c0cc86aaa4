package dev.ambit.application.directory;

import dev.ambit.application.input.Mistake;
import dev.ambit.domain.directory.Scope;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.directory.Subject;
import java.util.List;

/** A directory file that is well formed. Whether its entries fit the policy and what is stored is not yet known. */
public record DirectoryFile(
        List<Entry<Scope>> scopes,
        List<Entry<Subject>> subjects,
        List<Entry<NewRole>> roles,
        List<Entry<NewGrant>> grants,
        List<Entry<StoredResource>> resources) {

    /** Something in the file, and where it starts. */
    public record Entry<T>(T value, String file, int line, int column) {
        public Mistake mistake(String message) {
            return new Mistake(new Mistake.Place(file, line, column), message);
        }
    }
}
