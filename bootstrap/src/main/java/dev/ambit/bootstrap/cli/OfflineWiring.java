package dev.ambit.bootstrap.cli;

import dev.ambit.application.offline.FileDiffs;
import dev.ambit.application.offline.FileLoader;
import dev.ambit.application.offline.PolicyTests;
import dev.ambit.bootstrap.settings.NamedFiles;
import dev.ambit.domain.api.Internal;
import dev.ambit.files.directory.DirectoryFiles;
import dev.ambit.files.policy.YamlPolicyCompiler;
import dev.ambit.files.testfile.YamlTestFiles;
import dev.ambit.persistence.text.SavedText;

/** The use cases that need no server, with their adapters. */
@Internal
public final class OfflineWiring {
    public static final FileLoader FILES =
            new FileLoader(NamedFiles::read, new SavedText(), new YamlPolicyCompiler(), new DirectoryFiles());
    public static final PolicyTests TESTS = new PolicyTests(FILES, new YamlTestFiles(NamedFiles::read, FILES));
    static final FileDiffs DIFFS = new FileDiffs(FILES);

    private OfflineWiring() {}
}
