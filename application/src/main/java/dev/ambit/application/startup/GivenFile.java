package dev.ambit.application.startup;

import static java.util.Objects.requireNonNull;

import dev.ambit.application.state.Fingerprint;
import org.jspecify.annotations.Nullable;

/** A file named on the command line, read whole. */
public final class GivenFile {
    private final String name;
    private final String fingerprint;
    private byte @Nullable [] content;

    public GivenFile(String name, byte[] content) {
        this.name = name;
        this.fingerprint = Fingerprint.of(content);
        this.content = content;
    }

    public String name() {
        return name;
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
