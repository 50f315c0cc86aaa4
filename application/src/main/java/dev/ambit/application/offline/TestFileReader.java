package dev.ambit.application.offline;

import dev.ambit.application.input.BadFile;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.policy.Policy;
import java.nio.file.Path;

/** The port to the format of a test file. */
@Internal
public interface TestFileReader {
    /** Throws {@link BadFile} with the mistakes in the file, or in its directory. */
    TestFile read(Path file, Policy policy);
}
