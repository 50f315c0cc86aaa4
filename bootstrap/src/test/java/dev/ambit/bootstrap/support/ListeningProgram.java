package dev.ambit.bootstrap.support;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** An outside program that serves on a loopback port. */
public record ListeningProgram(Process process, int port) implements AutoCloseable {

    public static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    /** Returns once it listens. Its output goes to the log. */
    public static ListeningProgram start(ProcessBuilder command, int port, Path log)
            throws IOException, InterruptedException {
        Process process =
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        for (int tries = 0; tries < 600 && !process.waitFor(50, TimeUnit.MILLISECONDS); tries++) {
            if (listens(port)) {
                return new ListeningProgram(process, port);
            }
        }
        process.destroyForcibly();
        throw new AssertionError(command.command().get(0) + " did not start: " + Files.readString(log));
    }

    private static boolean listens(int port) {
        try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return probe.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
