package dev.ambit.persistence.violations;

import dev.ambit.persistence.database.Select;
import dev.ambit.persistence.sql.RowPredicate;
import dev.ambit.persistence.text.Sheet;

/** Classes that break the rules on purpose, as if they were repositories. */
public final class PersistenceViolations {
    private PersistenceViolations() {}

    public record AddsOwnRows(Select select) {
        @SuppressWarnings("deprecation")
        Select of(String caller) {
            return select.orOwn("subject = :own", "own", caller);
        }
    }

    public record JoinsWithOr(RowPredicate permitted) {
        String query() {
            return "SELECT * FROM tokens WHERE " + permitted.sql() + " OR subject = :own";
        }
    }

    public record ReadsAFile(Sheet sheet) {}
}
