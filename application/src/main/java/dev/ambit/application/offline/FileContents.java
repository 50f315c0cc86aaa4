package dev.ambit.application.offline;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.InvalidInput;
import java.nio.file.Path;

/** The port to the files that a command, or a test file, names. */
@Internal
public interface FileContents {
    /** Throws {@link InvalidInput} naming the file and why it cannot be read. */
    byte[] read(Path file);
}
