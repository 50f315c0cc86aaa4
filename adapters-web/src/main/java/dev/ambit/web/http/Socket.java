package dev.ambit.web.http;

/** An open WebSocket of JSON text messages, as a route sees it. No method blocks. */
public interface Socket {
    int MESSAGE_LIMIT = 8 << 10;
    int POLICY_VIOLATION = 1008;
    int TRY_AGAIN_LATER = 1013;

    /** The body of a reply that upgrades: it is called once the socket is open. */
    interface Opening {
        Listener opened(Socket socket);
    }

    /** Takes one message at a time; the next is not read until it returns. */
    interface Listener {
        void received(byte[] json);

        void closed();
    }

    /** A client that is too far behind is disconnected instead. */
    void send(Object dto);

    void close(int code, String reason);
}
