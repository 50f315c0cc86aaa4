package dev.ambit.bootstrap.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where a generated operator token is kept, readable by its owner alone. */
public record OperatorTokenFile(Path dataDir) {
    private static final Logger LOG = LoggerFactory.getLogger(OperatorTokenFile.class);

    public Path path() {
        return dataDir.resolve("operator-token");
    }

    void write(String token) {
        try {
            Files.createDirectories(dataDir);
            Files.deleteIfExists(path());
            if (dataDir.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        path(), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            Files.writeString(path(), token + "\n");
            LOG.info("The operator token is in {}", path());
        } catch (IOException e) {
            throw new CannotStart(
                    "Cannot write the operator token to " + path()
                            + "; set AMBIT_OPERATOR_TOKEN or choose another --data-dir",
                    e);
        }
    }
}
