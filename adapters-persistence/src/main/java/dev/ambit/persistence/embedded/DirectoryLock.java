package dev.ambit.persistence.embedded;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One Ambit's claim on a data directory. The kernel drops it when the process dies, however it dies. */
final class DirectoryLock {
    // Closing any channel on a file drops the whole process's lock, so a second claim must not even open it.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path directory;
    private final FileChannel channel;

    private DirectoryLock(Path directory, FileChannel channel) {
        this.directory = directory;
        this.channel = channel;
    }

    static DirectoryLock claim(Path directory) throws IOException {
        if (!HELD.add(directory)) {
            throw inUse(directory);
        }
        try {
            FileChannel channel = FileChannel.open(
                    directory.resolve("ambit.lock"),
                    Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE),
                    Disk.PRIVATE_FILE);
            if (channel.tryLock() == null) {
                channel.close();
                throw inUse(directory);
            }
            return new DirectoryLock(directory, channel);
        } catch (IOException | RuntimeException e) {
            HELD.remove(directory);
            throw e;
        }
    }

    void release() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new DatabaseUnavailable("Cannot unlock " + directory + "; end this process to free it.", e);
        } finally {
            HELD.remove(directory);
        }
    }

    private static DatabaseUnavailable inUse(Path directory) {
        return new DatabaseUnavailable("The data directory " + directory
                + " is in use by another Ambit; stop that one, or choose another --data-dir.");
    }
}
