package dev.ambit.persistence.embedded;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/** One run of PostgreSQL's main process, started over whatever an earlier run left behind. */
record Postmaster(Process process, int port) {
    static final String HOST = "127.0.0.1";
    static final int ANY_PORT = 0;

    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final int STATUS_LINE = 7;

    /** A fast shutdown can hang when it meets a crash restart. An immediate one loses nothing that was committed. */
    private static final Duration GRACE = Duration.ofSeconds(3);

    /** Failures that pass: the children of a killed server are still leaving, or the free port was taken meanwhile. */
    private static final List<String> PASSING =
            List.of("is still in use", "already exists", "could not create any TCP/IP sockets");

    static Postmaster start(Cluster cluster, int wantedPort) throws IOException, InterruptedException {
        Path pidFile = cluster.files().resolve("postmaster.pid");
        String mark = markOf(cluster.files());
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            endPredecessor(pidFile, mark, deadline);
            int port = wantedPort == ANY_PORT ? freePort() : wantedPort;
            long logSize = cluster.logSize();
            // On the command line, where no configuration file can weaken them.
            Process process = cluster.startServer(List.of(
                    mark,
                    "listen_addresses=" + HOST,
                    "port=" + port,
                    "unix_socket_directories=",
                    "fsync=on",
                    "synchronous_commit=on",
                    "full_page_writes=on"));
            if (becomesReady(process, pidFile)) {
                return new Postmaster(process, port);
            }
            String complaint = cluster.complaintSince(logSize);
            if (PASSING.stream().noneMatch(complaint::contains) || System.nanoTime() - deadline > 0) {
                throw cluster.failure(complaint);
            }
            Thread.sleep(200);
        }
    }

    /** A fast shutdown: sessions are ended and a checkpoint is written. The watchdog insists after 15 seconds. */
    void stop() throws IOException {
        process.getOutputStream().close();
        process.onExit()
                .completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .destroyForcibly();
    }

    /** No time limit: replaying the log after a crash takes as long as it takes. */
    private static boolean becomesReady(Process process, Path pidFile) throws IOException, InterruptedException {
        try {
            while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
                List<String> lines = lines(pidFile);
                if (lines.size() > STATUS_LINE
                        && lines.get(0).equals(Long.toString(process.pid()))
                        && lines.get(STATUS_LINE).strip().equals("ready")) {
                    return true;
                }
            }
            return false;
        } catch (IOException | InterruptedException e) {
            process.getOutputStream().close();
            throw e;
        }
    }

    /**
     * The id in a stale file may by now be anybody's, so it is signalled only if that process also carries this
     * cluster's mark. The file then goes, because PostgreSQL would take a stranger or a zombie for a running server.
     * Its check of the old shared memory still keeps two servers off one cluster.
     */
    private static void endPredecessor(Path pidFile, String mark, long deadline)
            throws IOException, InterruptedException {
        String pid = lines(pidFile).stream().findFirst().orElse("");
        if (pid.matches("[1-9][0-9]{0,9}")
                && !endsOn("INT", pid, mark, System.nanoTime() + GRACE.toNanos())
                && !endsOn("QUIT", pid, mark, deadline)) {
            throw new DatabaseUnavailable(
                    "The PostgreSQL of an earlier Ambit (process " + pid + ") does not stop; end it and start again.");
        }
        Files.deleteIfExists(pidFile);
    }

    private static boolean endsOn(String signal, String pid, String mark, long deadline) throws InterruptedException {
        if (carries(pid, mark)) {
            Launcher.output(List.of("/bin/sh", "-c", "kill -s " + signal + " " + pid));
        }
        while (carries(pid, mark)) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            Thread.sleep(20);
        }
        return true;
    }

    private static boolean carries(String pid, String mark) {
        try {
            return Files.readString(Path.of("/proc", pid, "cmdline"), ISO_8859_1)
                    .contains(mark);
        } catch (IOException goneOrNotLinux) {
            return Launcher.output(List.of("ps", "-ww", "-o", "command=", "-p", pid))
                    .orElse("")
                    .contains(mark);
        }
    }

    /** Made from device and inode, so that a copy of a running cluster is not taken for the original. */
    private static String markOf(Path files) throws IOException {
        Object key = Files.readAttributes(files, BasicFileAttributes.class).fileKey();
        String identity = String.valueOf(key == null ? files : key);
        return "cluster_name=ambit-" + UUID.nameUUIDFromBytes(identity.getBytes(UTF_8));
    }

    private static List<String> lines(Path file) throws IOException {
        try {
            return Files.readAllLines(file, ISO_8859_1);
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
