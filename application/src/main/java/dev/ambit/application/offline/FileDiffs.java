package dev.ambit.application.offline;

import dev.ambit.application.policy.Impact;
import dev.ambit.application.policy.People;
import dev.ambit.application.state.Snapshot;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.decision.PolicyDiff;
import dev.ambit.domain.decision.SubjectDiff;
import dev.ambit.domain.policy.Policy;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** Says what a change from one policy file to another would do. */
@Internal
public final class FileDiffs {
    private static final String INCLUDES_CHANGED =
            "A role includes others than before, which matters if grants go to their holders; only a directory or a server can tell";

    private final FileLoader files;

    public FileDiffs(FileLoader files) {
        this.files = files;
    }

    /**
     * Without a directory, only the policies are compared.
     *
     * @param imports directory files that are part of the change, and so count only under the new policy
     * @param limit how many people to list
     */
    public Impact compare(
            Path oldFile, Path newFile, List<Path> directories, List<Path> imports, Instant now, int limit) {
        Policy old = files.policy(oldFile);
        Policy next = files.policy(newFile);
        if (directories.isEmpty()) {
            PolicyDiff diff = new PolicyDiff(old, next);
            return new Impact(
                    diff, List.of(), null, null, diff.changesIncludes() ? List.of(INCLUDES_CHANGED) : List.of());
        }
        FileState before = files.imported(files.stateOf(old), directories);
        FileState after = files.imported(before.under(newFile.toString(), files.text(newFile), next), imports);
        Snapshot was = before.snapshot();
        Snapshot is = after.snapshot();
        PolicyDiff diff = PolicyDiff.given(old, next, is.grantsToHolders(), now);
        SubjectDiff subjects = imports.isEmpty() ? diff.subjects(was, is, now) : diff.subjectsAcross(was, is, now);
        return new Impact(diff, diff.customRoles(was, is), People.of(is, subjects, limit), null, after.warnings());
    }
}
