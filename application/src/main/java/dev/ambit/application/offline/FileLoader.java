package dev.ambit.application.offline;

import dev.ambit.application.directory.DirectoryFileReader;
import dev.ambit.application.input.BadFile;
import dev.ambit.application.input.TextDecoder;
import dev.ambit.application.state.PolicyCompiler;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.policy.Policy;
import java.nio.file.Path;
import java.util.List;

/** Loads policy and directory files by their paths, or throws {@link BadFile} with every mistake. */
@Internal
public final class FileLoader {
    private final FileContents contents;
    private final TextDecoder decoder;
    private final PolicyCompiler compiler;
    private final DirectoryFileReader directories;

    public FileLoader(
            FileContents contents, TextDecoder decoder, PolicyCompiler compiler, DirectoryFileReader directories) {
        this.contents = contents;
        this.decoder = decoder;
        this.compiler = compiler;
        this.directories = directories;
    }

    public String text(Path file) {
        return decoder.decode(file.toString(), contents.read(file));
    }

    public Policy policy(Path file) {
        return compiler.compile(file.toString(), text(file));
    }

    /** A policy, and no directory yet. */
    public FileState stateOf(Policy policy) {
        return FileState.of(compiler, policy);
    }

    /** The state after the directory files are imported, in their order. */
    public FileState imported(FileState before, List<Path> files) {
        FileState state = before;
        for (Path file : files) {
            state = state.with(directories.read(
                    file.toString(),
                    contents.read(file),
                    null,
                    state.snapshot().policy().catalog()));
        }
        return state;
    }
}
