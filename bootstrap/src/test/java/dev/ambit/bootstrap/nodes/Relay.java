package dev.ambit.bootstrap.nodes;

import dev.ambit.persistence.TestPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A TCP proxy on loopback, between a node and the tests' PostgreSQL, that can fail as a network does. */
final class Relay implements AutoCloseable {
    private enum State {
        OPEN,
        CUT,
        SILENT
    }

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final TestPostgres.Database database;
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Set<Socket> muted = ConcurrentHashMap.newKeySet();
    private State state = State.OPEN;
    private volatile String fatalText;

    Relay(TestPostgres.Database database) throws IOException {
        this.database = database;
        inBackground(this::accept);
    }

    String jdbcUrl() {
        return database.jdbcUrl().replace(":" + database.port() + "/", ":" + listener.getLocalPort() + "/");
    }

    /** Closes every connection, and each new one. */
    synchronized void cut() {
        state = State.CUT;
        sockets.forEach(Relay::drop);
    }

    /** Keeps the node's connections open and never answers on them again, as a firewall that forgot them does. */
    synchronized void silence() {
        state = State.SILENT;
        muted.addAll(sockets);
    }

    /** Silences the next connection that sends this text, before PostgreSQL gets it. */
    void silenceAt(String text) {
        fatalText = text;
    }

    boolean hasSilenced() {
        return !muted.isEmpty();
    }

    /** New connections work again. */
    synchronized void mend() {
        state = State.OPEN;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                join(listener.accept());
            } catch (IOException closed) {
                return;
            }
        }
    }

    private synchronized void join(Socket node) throws IOException {
        sockets.add(node);
        if (state == State.CUT) {
            drop(node);
        } else if (state == State.OPEN) {
            Socket postgres = new Socket(InetAddress.getLoopbackAddress(), database.port());
            node.setTcpNoDelay(true);
            postgres.setTcpNoDelay(true);
            sockets.add(postgres);
            inBackground(() -> pump(node, postgres));
            inBackground(() -> pump(postgres, node));
        }
    }

    private void pump(Socket from, Socket to) {
        byte[] buffer = new byte[8192];
        try (from;
                to) {
            for (int count = from.getInputStream().read(buffer);
                    count >= 0;
                    count = from.getInputStream().read(buffer)) {
                String fatal = fatalText;
                if (fatal != null && new String(buffer, 0, count, StandardCharsets.ISO_8859_1).contains(fatal)) {
                    fatalText = null;
                    muted.add(from);
                }
                if (!muted.contains(from)) {
                    to.getOutputStream().write(buffer, 0, count);
                }
            }
        } catch (IOException ended) {
            sockets.removeAll(List.of(from, to));
        }
    }

    private static void drop(Socket socket) {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "relay");
        thread.setDaemon(true);
        thread.start();
    }
}
