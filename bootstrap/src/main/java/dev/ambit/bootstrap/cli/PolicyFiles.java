package dev.ambit.bootstrap.cli;

import dev.ambit.bootstrap.settings.NamedFiles;
import dev.ambit.domain.policy.Policy;
import dev.ambit.files.policy.YamlPolicyCompiler;
import dev.ambit.persistence.text.SavedText;
import java.nio.file.Path;

/** Loads the policy files that commands name. */
final class PolicyFiles {

    private PolicyFiles() {}

    static String text(Path file) {
        return new SavedText().decode(file.toString(), NamedFiles.read(file));
    }

    /** Throws {@link BadFile} with every mistake. */
    static Policy load(Path file) {
        return new YamlPolicyCompiler().compile(file.toString(), text(file));
    }
}
