package dev.ambit.persistence.violations;

import dev.ambit.persistence.text.Sheet;

/** What a repository must not do. */
public final class PersistenceViolations {
    private PersistenceViolations() {}

    public record ReadsAFile(Sheet sheet) {}
}
