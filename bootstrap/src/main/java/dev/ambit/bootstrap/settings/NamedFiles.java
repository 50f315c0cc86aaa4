package dev.ambit.bootstrap.settings;

import dev.ambit.domain.input.InvalidInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** Reads the files that a command line names, and those in the jar. */
public final class NamedFiles {
    private static final long LARGEST = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 3);

    private NamedFiles() {}

    /** Throws {@link InvalidInput} naming the file and why it cannot be read. */
    public static byte[] read(Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new InvalidInput(file.toString(), "is a folder, not a file");
            }
            if (Files.size(file) > LARGEST) {
                throw new InvalidInput(
                        file.toString(),
                        "is larger than the limit of " + LARGEST + " bytes, which is a third of the heap");
            }
            return Files.readAllBytes(file);
        } catch (NoSuchFileException e) {
            throw new InvalidInput(file.toString(), "there is no such file");
        } catch (AccessDeniedException e) {
            throw new InvalidInput(file.toString(), "may not be read by this user");
        } catch (IOException e) {
            throw new InvalidInput(file.toString(), "cannot be read: " + e.getMessage());
        }
    }

    /** The path starts at the root of the jar, which must hold the file. */
    public static byte[] inJar(String path) {
        try (InputStream content = NamedFiles.class.getResourceAsStream(path)) {
            return Objects.requireNonNull(content, path).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
