package dev.ambit.application.startup;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.directory.DirectoryFileReader;
import dev.ambit.application.state.Fingerprint;
import org.jspecify.annotations.Nullable;

/** A file named on the command line, read whole. */
public final class GivenFile {
    private final String name;
    private final String fingerprint;
    private final DirectoryFileReader.Options options;
    private byte @Nullable [] content;

    public GivenFile(String name, byte[] content) {
        this(name, content, DirectoryFileReader.Options.NONE);
    }

    /** A directory file that is read with other options counts as another file. */
    public GivenFile(String name, byte[] content, DirectoryFileReader.Options options) {
        this.name = name;
        this.options = options;
        this.fingerprint = options.equals(DirectoryFileReader.Options.NONE)
                ? Fingerprint.of(content)
                : Fingerprint.of(Fingerprint.of(content) + options.encoding() + options.ignoredColumns());
        this.content = content;
    }

    public String name() {
        return name;
    }

    DirectoryFileReader.Options options() {
        return options;
    }

    String fingerprint() {
        return fingerprint;
    }

    /** Hands the content over once, so that a large file is not kept for the life of the server. */
    byte[] take() {
        byte[] taken = requireNonNull(content);
        content = null;
        return taken;
    }
}
