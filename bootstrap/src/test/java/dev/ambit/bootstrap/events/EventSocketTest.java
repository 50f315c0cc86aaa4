package dev.ambit.bootstrap.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ambit.application.events.Events;
import dev.ambit.bootstrap.support.EventClient;
import dev.ambit.bootstrap.support.TestServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The handshake and the limits of a connection. */
class EventSocketTest {
    private static final String TOKEN = TestServer.OPERATOR_TOKEN;
    private static TestServer server;

    @BeforeAll
    static void start() {
        server = TestServer.with(Office.POLICY, Office.DIRECTORY)
                .flags("--cors-origins", "https://app.example.org")
                .start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void handshakeWithNoTokenAWrongOneOrTwoIsUnauthenticated() {
        assertThat(refusal(to -> {}).statusCode()).isEqualTo(401);
        assertThat(refusal(to -> to.subprotocols("ambit.v1", "bearer.wrong")).statusCode())
                .isEqualTo(401);
        assertThat(refusal(to -> to.subprotocols("ambit.v1", "bearer." + TOKEN, "bearer.wrong"))
                        .statusCode())
                .isEqualTo(401);
        server.anonymous().get("/v1/events?token=" + TOKEN).expect(401);
    }

    @Test
    void tokenAmongTheSubprotocolsIsNeverSentBackAndOpensNoOtherRoute() {
        HttpResponse<?> alone = refusal(to -> to.subprotocols("bearer." + TOKEN));

        assertThat(alone.statusCode()).isEqualTo(400);
        assertThat(alone.headers() + " " + alone.body()).doesNotContain(TOKEN);
        server.anonymous()
                .with("Sec-WebSocket-Protocol", "ambit.v1, bearer." + TOKEN)
                .get("/v1/session")
                .expect(401);
        try (EventClient client = EventClient.with(server, TOKEN)) {
            assertThat(client.protocol()).isEqualTo("ambit.v1");
        }
    }

    @Test
    void onlyPagesOfThisServerAndOfListedOriginsConnect() {
        for (String origin : List.of("https://other.example.org", "null", server.url() + "0")) {
            assertThat(refusal(from(origin)).statusCode()).isEqualTo(400);
        }
        for (String origin : List.of(server.url(), "https://app.example.org")) {
            new EventClient(server, from(origin)).following("scope:a").close();
        }
    }

    @Test
    void plainRequestIsToldThatThisIsAWebSocketAndOtherRoutesIgnoreItsHeaders() {
        assertThat(server.operator().get("/v1/events").expect(400).field("detail"))
                .contains("WebSocket");
        server.operator().with("Sec-WebSocket-Version", "13").get("/v1/session").expect(200);
    }

    @Test
    void invalidMessageIsAnsweredAndOnlyAnOversizedOneCloses() {
        try (EventClient client = EventClient.with(server, TOKEN)) {
            for (String message : List.of(
                    "",
                    "null",
                    "{",
                    "[]",
                    "{}",
                    "{'subscribe': 1}",
                    "{'subscribe': ''}",
                    "{'subscribe': 'scope:a/b'}x",
                    "{'subscribe': 'a\\u0000'}")) {
                client.send(message).expect("invalid", "");
            }
            assertThat(client.send("{'subscibe': 'scope:a'}")
                            .next()
                            .get("detail")
                            .asText())
                    .contains("subscribe");
            client.following("scope:a").subscribe("x".repeat(9000));

            assertThat(client.expect("closed", "").get("code").asInt()).isEqualTo(1009);
        }
    }

    @Test
    void subscriptionPastTheLimitIsRefusedUntilAnotherEnds() {
        List<Map<String, String>> subjects = IntStream.range(0, Events.MOST_SUBSCRIPTIONS)
                .mapToObj(i -> Map.of("id", "s" + i))
                .toList();
        server.operator().post("/v1/import", Map.of("subjects", subjects)).expect(200);
        try (EventClient client = EventClient.with(server, TOKEN)) {
            subjects.forEach(subject -> client.following("subject:" + subject.get("id")));

            assertThat(client.subscribe("scope:a")
                            .expect("refused", "scope:a")
                            .get("reason")
                            .asText())
                    .isEqualTo("limit");
            client.following("subject:s0").send("{'unsubscribe': 'subject:s0'}").expect("unsubscribed", "subject:s0");
            client.following("scope:a");
        }
    }

    @Test
    void connectionPastASubjectsLimitIsClosedUntilAnotherLeaves() {
        String token = new Office(server).hire("many");
        List<EventClient> open = IntStream.range(0, Events.MOST_CONNECTIONS_OF_A_SUBJECT)
                .mapToObj(i -> EventClient.with(server, token).following("subject:many"))
                .toList();
        try (EventClient extra = EventClient.with(server, token)) {
            assertThat(extra.expect("closing", "").get("reason").asText()).isEqualTo("limit");
        } finally {
            open.forEach(EventClient::close);
        }

        await().ignoreExceptions()
                .untilAsserted(() -> EventClient.with(server, token)
                        .following("subject:many")
                        .close());
    }

    @Test
    void clientThatNeverReadsIsDisconnected() throws IOException {
        URI address = URI.create(server.url());
        byte[] command = ("{\"unsubscribe\":\"" + "x".repeat(100) + "\"}").getBytes(StandardCharsets.UTF_8);
        try (Socket socket = new Socket()) {
            socket.setReceiveBufferSize(1024);
            socket.connect(new InetSocketAddress(address.getHost(), address.getPort()));
            OutputStream out = socket.getOutputStream();
            out.write(("GET /v1/events HTTP/1.1\r\nHost: ambit\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
                            + "Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n"
                            + "Authorization: Bearer " + TOKEN + "\r\n\r\n")
                    .getBytes(StandardCharsets.UTF_8));
            assertThat(new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8))
                    .isEqualTo("HTTP/1.1 101");
            // A whole text frame, with a mask of zeros.
            byte[] frame = ByteBuffer.allocate(6 + command.length)
                    .put((byte) 0x81)
                    .put((byte) (0x80 | command.length))
                    .putInt(0)
                    .put(command)
                    .array();

            assertThatThrownBy(() -> {
                        for (int i = 0; i < 500_000; i++) {
                            out.write(frame);
                        }
                    })
                    .isInstanceOf(IOException.class);
        }
    }

    private static Consumer<WebSocket.Builder> from(String origin) {
        return to -> to.subprotocols("ambit.v1", "bearer." + TOKEN).header("Origin", origin);
    }

    private static HttpResponse<?> refusal(Consumer<WebSocket.Builder> handshake) {
        try {
            new EventClient(server, handshake).close();
        } catch (CompletionException e) {
            return ((WebSocketHandshakeException) e.getCause()).getResponse();
        }
        throw new AssertionError("The handshake was accepted");
    }
}
