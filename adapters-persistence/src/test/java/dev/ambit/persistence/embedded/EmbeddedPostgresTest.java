package dev.ambit.persistence.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedPostgresTest {
    private static final ConditionFactory SOON =
            await().pollInterval(Duration.ofMillis(20)).atMost(Duration.ofSeconds(40));

    /** Only its owner can enter it, and it is shared so that most tests need no new cluster. */
    @TempDir
    static Path shared;

    private final List<Process> started = new ArrayList<>();
    private Path data;

    @BeforeEach
    void startWithNoNotes() throws SQLException {
        data = shared.resolve("ambit's data");
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(data)) {
            Owner.query(postgres, "DROP TABLE IF EXISTS note");
        }
    }

    @AfterEach
    void endWhatWasStarted() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }

    @Test
    void aWrongPasswordIsRefusedAndTheRightOneIsPrivate() throws IOException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(data)) {
            assertThatThrownBy(() -> DriverManager.getConnection(postgres.jdbcUrl(), postgres.user(), "wrong"))
                    .hasMessageContaining("password authentication failed");
            assertThat(postgres.jdbcUrl()).doesNotContain(postgres.password());
            assertThat(data.resolve("postgres.log")).content().doesNotContain(postgres.password());
            assertThat(mode(data.resolve("postgres.password"))).isEqualTo("rw-------");
            assertThat(mode(data)).isEqualTo("rwx------");
            assertThat(mode(shared)).isEqualTo("rwx------");
        }
    }

    @Test
    void theServerIsDurableAndOnLoopbackOnlyAndStopsWhenClosed() throws Exception {
        long pid;
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(data)) {
            pid = postmaster(data);
            assertThat(Owner.query(postgres, """
                    SELECT concat_ws('|', current_setting('fsync'), current_setting('synchronous_commit'),
                        current_setting('listen_addresses'), current_setting('unix_socket_directories'),
                        current_setting('server_encoding'), datcollate, current_setting('server_version'),
                        (SELECT string_agg(DISTINCT auth_method, ',') FROM pg_hba_file_rules))
                    FROM pg_database WHERE datname = current_database()
                    """)).isEqualTo("on|on|127.0.0.1||UTF8|C|17.5|scram-sha-256");
        }
        assertThat(ProcessHandle.of(pid)).isEmpty();
    }

    @Test
    void aSecondAmbitOnTheDirectoryIsRefusedInOneLine() throws Exception {
        try (EmbeddedPostgres first = EmbeddedPostgres.start(data)) {
            assertThatThrownBy(() -> EmbeddedPostgres.start(data))
                    .isInstanceOf(DatabaseUnavailable.class)
                    .hasMessageContaining("in use by another Ambit");
            assertThat(firstLine(owner(data))).contains("in use by another Ambit", "--data-dir");
            assertThat(Owner.query(first, "SELECT 1")).isEqualTo("1");
        }
    }

    @Test
    void aFileInPlaceOfTheDirectoryIsNamed(@TempDir Path folder) throws IOException {
        Path file = Files.createFile(folder.resolve("data"));
        assertThatThrownBy(() -> EmbeddedPostgres.start(file))
                .isInstanceOf(DatabaseUnavailable.class)
                .hasMessageContaining("is not a folder");
    }

    @Test
    void aBadSettingIsReportedAndLeavesTheDirectoryFree() throws IOException {
        Path settings = data.resolve("postgres/postgresql.auto.conf");
        Files.writeString(settings, "work_mem = 'plenty'\n");
        try {
            assertThatThrownBy(() -> EmbeddedPostgres.start(data))
                    .isInstanceOf(DatabaseUnavailable.class)
                    .hasMessageContainingAll("contains errors", "postgres.log");
        } finally {
            Files.writeString(settings, "");
        }
        EmbeddedPostgres.start(data).close();
    }

    @Test
    void whenAmbitIsKilledPostgresStopsByItselfAndKeepsWhatWasCommitted() throws Exception {
        ready(owner(data)).destroyForcibly().waitFor();

        SOON.until(() -> !Files.exists(data.resolve("postgres/postmaster.pid")));
        assertNotes("started");
    }

    @Test
    void whenAmbitAndItsWatchdogAreKilledTheNextStartEndsTheOldServer() throws Exception {
        assumeTrue(Launcher.output(List.of("ps", "-A")).isPresent(), "needs ps");
        Process owner = ready(owner(data));
        long postmaster = postmaster(data);
        String watchdog = Launcher.output(List.of("ps", "-A", "-o", "pid=", "-o", "pgid="))
                .orElseThrow()
                .lines()
                .map(line -> line.strip().split(" +", -1))
                .filter(ids -> Long.parseLong(ids[1]) == postmaster && Long.parseLong(ids[0]) != postmaster)
                .findFirst()
                .orElseThrow()[0];
        ProcessHandle.of(Long.parseLong(watchdog)).orElseThrow().destroyForcibly();
        owner.destroyForcibly().waitFor();

        assertNotes("started");
    }

    @Test
    void whenBothAreKilledAndThePidIsReusedTheStrangerIsLeftAlone() throws Exception {
        Process owner = ready(owner(data));
        ProcessHandle.of(postmaster(data)).orElseThrow().destroyForcibly();
        owner.destroyForcibly().waitFor();
        Process stranger = run(List.of("sleep", "120"));
        Path pidFile = data.resolve("postgres/postmaster.pid");
        Files.writeString(pidFile, Files.readString(pidFile).replaceFirst("\\d+", Long.toString(stranger.pid())));

        assertNotes("started");
        assertThat(stranger.isAlive()).isTrue();
    }

    @Test
    void whenPostgresIsKilledItComesBackAtTheSameAddress() throws Exception {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(data)) {
            String url = postgres.jdbcUrl();
            Owner.note(postgres, "committed");
            ProcessHandle killed = ProcessHandle.of(postmaster(data)).orElseThrow();
            killed.destroyForcibly();
            killed.onExit().join();

            SOON.ignoreExceptions().until(() -> Owner.notes(postgres).equals("committed"));
            assertThat(postgres.jdbcUrl()).isEqualTo(url);
        }
    }

    @Test
    void aSignalToAmbitsProcessGroupLeavesPostgresUpForTheLastWrite() throws Exception {
        assumeTrue(Launcher.output(List.of("setsid", "true")).isPresent(), "needs setsid");
        Process owner = ready(owner(List.of("setsid"), System.getProperty("java.class.path"), data));

        // TERM too, because a JVM started in the background inherits an ignored INT.
        run(List.of("/bin/sh", "-c", "kill -s INT -- -$0; kill -s TERM -- -$0", Long.toString(owner.pid())));
        owner.waitFor();

        assertNotes("started,drained");
    }

    @Test
    void whenKilledWhileCreatingTheClusterTheNextStartWorks(@TempDir Path fresh) throws Exception {
        Process owner = owner(fresh);
        SOON.ignoreExceptions().until(() -> Disk.tree(fresh).stream().anyMatch(path -> path.endsWith("pg_control")));
        owner.destroyForcibly().waitFor();

        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(fresh)) {
            assertThat(Owner.query(postgres, "SELECT 1")).isEqualTo("1");
        }
    }

    @Test
    void anOrdinaryUserRunsItAndRootLeavesTheClusterTheirs(@TempDir Path home) throws Exception {
        assumeTrue(
                Disk.owner(home) == 0
                        && Launcher.output(List.of("setpriv", "--version")).isPresent(),
                "without root, every other test runs as an ordinary user");
        String classPath = copyClassPathTo(home);
        new Launcher(home).handOver(home);
        String uid = Integer.toString(Disk.owner(home));
        Path theirs = home.resolve("their data");

        Process owner = ready(
                owner(List.of("setpriv", "--reuid=" + uid, "--regid=" + uid, "--clear-groups"), classPath, theirs));
        owner.getOutputStream().close();
        owner.waitFor();

        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(theirs)) {
            assertThat(Owner.notes(postgres)).isEqualTo("started,drained");
        }
        assertThat(Disk.owner(theirs.resolve("postgres")))
                .isEqualTo(Disk.owner(home))
                .isNotZero();
    }

    /** Root's Maven repository is closed to other users. */
    private static String copyClassPathTo(Path folder) throws IOException {
        Pattern needed = Pattern.compile("adapters-persistence|postgres|commons-|xz|slf4j-api");
        List<String> copies = new ArrayList<>();
        for (Path entry : Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(needed.asPredicate())
                .map(Path::of)
                .toList()) {
            Path copy = folder.resolve(copies.size() + "-" + entry.getFileName());
            try (Stream<Path> paths = Files.walk(entry)) {
                for (Path path : paths.toList()) {
                    Files.copy(path, copy.resolve(entry.relativize(path)));
                }
            }
            copies.add(copy.toString());
        }
        return String.join(File.pathSeparator, copies);
    }

    private void assertNotes(String expected) throws SQLException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start(data)) {
            assertThat(Owner.notes(postgres)).isEqualTo(expected);
        }
    }

    private Process owner(Path directory) throws IOException {
        return owner(List.of(), System.getProperty("java.class.path"), directory);
    }

    private Process owner(List<String> prefix, String classPath, Path directory) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
        if (prefix.contains("setpriv")) {
            command.add("-Duser.home=" + directory.getParent());
        }
        command.addAll(List.of("-cp", classPath, Owner.class.getName(), directory.toString()));
        return run(command);
    }

    private Process run(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(new File("/"))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        started.add(process);
        return process;
    }

    private static Process ready(Process owner) throws IOException {
        assertThat(firstLine(owner)).isEqualTo("ready");
        return owner;
    }

    private static String firstLine(Process process) throws IOException {
        return process.inputReader(UTF_8).readLine();
    }

    private static long postmaster(Path directory) throws IOException {
        return Long.parseLong(
                Files.readAllLines(directory.resolve("postgres/postmaster.pid")).get(0));
    }

    private static String mode(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }
}
