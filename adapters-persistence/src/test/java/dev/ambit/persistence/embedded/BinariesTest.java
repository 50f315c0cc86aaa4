package dev.ambit.persistence.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BinariesTest {
    @TempDir
    Path cache;

    @Test
    void aCacheThatOthersOwnOrCanWriteToIsRefused() throws IOException {
        int uid = Disk.owner(cache);
        assertThatThrownBy(() -> Binaries.unpackInto(cache, uid + 1)).hasMessageContaining("other users can write");
        Disk.chmod(cache, "rwxrwxrwx");
        assertThatThrownBy(() -> Binaries.unpackInto(cache, uid)).hasMessageContaining("other users can write");
    }

    @Test
    void aWholeCacheIsKeptAndOneWithAFileCutShortIsUnpackedAgain() throws IOException {
        Path postgres = Binaries.unpackInto(cache, Disk.owner(cache)).resolve("bin/postgres");
        long size = Files.size(postgres);
        var unpackedAt = Files.getLastModifiedTime(postgres);
        Binaries.unpackInto(cache, Disk.owner(cache));
        assertThat(Files.getLastModifiedTime(postgres)).isEqualTo(unpackedAt);

        Files.writeString(postgres, "cut short");
        Binaries.unpackInto(cache, Disk.owner(cache));

        assertThat(postgres).hasSize(size).isExecutable();
    }
}
