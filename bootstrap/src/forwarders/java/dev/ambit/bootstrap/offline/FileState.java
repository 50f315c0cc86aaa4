package dev.ambit.bootstrap.offline;

import dev.ambit.application.directory.DirectoryFile;
import dev.ambit.application.state.Snapshot;
import dev.ambit.bootstrap.cli.OfflineWiring;
import dev.ambit.domain.condition.Attributes;
import dev.ambit.domain.directory.StoredResource;
import dev.ambit.domain.policy.Policy;
import dev.ambit.files.policy.YamlPolicyCompiler;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Forwards to the class that took its place.
 *
 * @deprecated moved to {@link dev.ambit.application.offline.FileState}
 */
@Deprecated
public record FileState(Snapshot snapshot, Map<StoredResource.Key, Attributes> resources, List<String> warnings) {
    public static FileState of(Policy policy) {
        return from(OfflineWiring.FILES.stateOf(policy));
    }

    public FileState with(Path file) {
        return from(OfflineWiring.FILES.imported(moved(), List.of(file)));
    }

    public FileState with(DirectoryFile file) {
        return from(moved().with(file));
    }

    public FileState under(String fileName, String text, Policy policy) {
        return from(moved().under(fileName, text, policy));
    }

    private dev.ambit.application.offline.FileState moved() {
        return new dev.ambit.application.offline.FileState(new YamlPolicyCompiler(), snapshot, resources, warnings);
    }

    private static FileState from(dev.ambit.application.offline.FileState state) {
        return new FileState(state.snapshot(), state.resources(), state.warnings());
    }
}
