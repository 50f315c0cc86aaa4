package dev.ambit.persistence.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** PostgreSQL's files in a data directory: the cluster, its password and its log. A cluster is whole or absent. */
final class Cluster {
    static final String USER = "ambit";

    private static final String DRAFT = "postgres-draft-";
    private static final Pattern COMPLAINT = Pattern.compile("(?:FATAL|PANIC|error): +(.*)");

    /** Written once to postgresql.conf, where an operator may change them. Rare checkpoints suit a stream of COPY. */
    private static final List<String> TUNING = List.of(
            "max_connections=200",
            "shared_buffers=128MB",
            "wal_buffers=16MB",
            "work_mem=8MB",
            "max_wal_size=2GB",
            "checkpoint_timeout=15min",
            "random_page_cost=1.1",
            "jit=off",
            "max_parallel_workers_per_gather=0",
            "log_checkpoints=off",
            // /dev/shm is tiny in containers, and systemd empties it when a user logs out.
            "dynamic_shared_memory_type=mmap",
            // A query whose client was killed would otherwise run on and hold up the next start.
            "client_connection_check_interval=1s",
            // Statements and their details can carry users' data.
            "log_min_error_statement=panic",
            "log_error_verbosity=terse");

    private final Path directory;
    private final Launcher launcher;
    private final Path bin;

    Cluster(Path directory) throws IOException {
        this.directory = directory;
        this.launcher = new Launcher(directory.resolve("postgres"));
        this.bin = Binaries.locate(launcher, directory);
    }

    Path files() {
        return directory.resolve("postgres");
    }

    /** Creates the cluster unless it exists, and returns its password. */
    String prepare() throws IOException, InterruptedException {
        if (Files.exists(log())) {
            Files.move(log(), directory.resolve("postgres.log.1"), StandardCopyOption.REPLACE_EXISTING);
        }
        Files.createFile(log(), Disk.PRIVATE_FILE);
        if (launcher.needsOpenPath()) {
            Disk.chmod(directory, "rwx--x--x");
        }
        Path passwordFile = directory.resolve("postgres.password");
        if (!Files.exists(files())) {
            byte[] random = new byte[32];
            new SecureRandom().nextBytes(random);
            Disk.writeSecret(passwordFile, HexFormat.of().formatHex(random));
            create(passwordFile);
        } else if (!Files.exists(files().resolve("PG_VERSION"))) {
            throw new DatabaseUnavailable(files() + " is not a PostgreSQL cluster that this user can read;"
                    + " run Ambit as its owner, or choose another --data-dir.");
        } else if (!Files.exists(passwordFile)) {
            throw new DatabaseUnavailable(
                    "The database's password file " + passwordFile + " is missing; restore it from a backup.");
        }
        removeDrafts();
        // A restored backup often has another owner and wider permissions than PostgreSQL accepts.
        launcher.handOver(files().toRealPath());
        Disk.chmod(files(), "rwx------");
        Disk.chmod(passwordFile, "rw-------");
        return Files.readString(passwordFile).strip();
    }

    Process startServer(List<String> settings) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(bin.resolve("postgres").toString(), "-D", launcher.nameOf(files())));
        settings.forEach(setting -> command.addAll(List.of("-c", setting)));
        return launcher.start(command, files(), log());
    }

    long logSize() throws IOException {
        return Files.exists(log()) ? Files.size(log()) : 0;
    }

    /** The first error that PostgreSQL logged after the log had the given size. */
    String complaintSince(long logSize) throws IOException {
        try (var channel = Files.newByteChannel(log(), StandardOpenOption.READ)) {
            var in = Channels.newInputStream(channel.position(logSize));
            String text = new String(in.readNBytes(1 << 16), UTF_8).strip();
            return COMPLAINT
                    .matcher(text)
                    .results()
                    .map(match -> match.group(1))
                    .filter(complaint -> !complaint.startsWith("the database system is"))
                    .findFirst()
                    .orElse(text.isEmpty() ? "it gave no reason" : text.substring(text.lastIndexOf('\n') + 1));
        }
    }

    DatabaseUnavailable failure(String complaint) {
        String fix = launcher.needsOpenPath()
                ? "run Ambit as an ordinary user"
                : "correct that (more in " + log() + "), or give --database-url";
        return new DatabaseUnavailable("Ambit's own PostgreSQL did not start: " + complaint + "; " + fix + ".");
    }

    private void create(Path passwordFile) throws IOException, InterruptedException {
        // A new name each time: the initdb of a killed Ambit may still be writing to the previous draft.
        Path draft = Files.createTempDirectory(directory, DRAFT);
        Path files = Files.createDirectory(draft.resolve("files"), Disk.PRIVATE_FOLDER);
        Files.copy(passwordFile, draft.resolve("password"));
        launcher.handOver(draft);
        List<String> command = new ArrayList<>(List.of(
                bin.resolve("initdb").toString(),
                "--pgdata=" + launcher.nameOf(files),
                "--username=" + USER,
                "--pwfile=../password",
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--data-checksums",
                "--no-instructions"));
        TUNING.forEach(setting -> command.add("--set=" + setting));
        Process initdb = launcher.start(command, files, log());
        try {
            if (initdb.waitFor() != 0) {
                removeDrafts();
                throw failure(complaintSince(0));
            }
        } finally {
            initdb.getOutputStream().close();
        }
        Disk.rename(files, files());
    }

    private void removeDrafts() {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(directory, DRAFT + "*")) {
            for (Path draft : drafts) {
                Disk.deleteTree(draft);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Cluster.class).debug("A draft cluster stays until the next start", e);
        }
    }

    private Path log() {
        return directory.resolve("postgres.log");
    }
}
