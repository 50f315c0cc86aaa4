package dev.ambit.files.violations;

import dev.ambit.persistence.database.Database;

/** What a reader of files must not do. */
public final class FilesViolations {
    private FilesViolations() {}

    public record KnowsTheDatabase(Database database) {}

    @SuppressWarnings("deprecation")
    public record UsesAForwarder(dev.ambit.persistence.policy.YamlPolicyCompiler compiler) {}
}
