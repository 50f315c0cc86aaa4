package dev.ambit.bootstrap.jar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.persistence.TestPostgres;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input past each stated limit, sent to the jar with a 256 MB heap. After each, the server must still answer. */
@Tag("large")
class LimitsIT {
    private static final String EVALUATION = "/access/v1/evaluation";
    private static final String BATCH = "/access/v1/evaluations";
    private static final String YAML = "application/yaml";
    private static final String ASKED =
            "'subject':{'type':'user','id':'ana'},'action':{'name':'view'},'resource':{'type':'professional_travel','id':'lisbon-conference'}";
    private static final String POLICY = "ambit: 1\nresources: {doc: {actions: [view], attributes: {ok: bool}}}\n";

    private static Jar jar;
    private static Client operator;
    private static String token;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        Path example = Path.of("../examples/co2").toAbsolutePath();
        jar = Jar.run(
                List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError"),
                Jar.BUILT,
                folder,
                "serve",
                "--port",
                "0",
                "--idle-timeout",
                "PT2S",
                "--database-url",
                TestPostgres.newDatabase().jdbcUrl(),
                "--policy",
                example.resolve("policy.yaml").toString(),
                "--import",
                example.resolve("directory.yaml").toString());
        String url = jar.urlOnceItSays("Serving");
        token = Files.readString(folder.resolve("ambit-data/operator-token")).strip();
        operator = new Client(url, Map.of()).bearer(token);
    }

    @AfterEach
    void stillAnswers() {
        assertThat(operator.permits("ana", "professional_travel:view", "lisbon-conference"))
                .isTrue();
    }

    @AfterAll
    static void stop() {
        jar.close();
    }

    @Test
    void aBodyThatAnnouncesTooMuchIsRefusedUnread() throws IOException {
        Map<String, Integer> limits = Map.of(
                "POST " + EVALUATION,
                1 << 20,
                "POST " + BATCH,
                4 << 20,
                "PUT /v1/policy",
                2 << 20,
                "POST /v1/import",
                64 << 20);
        for (Map.Entry<String, Integer> route : limits.entrySet()) {
            try (Socket socket = send(head(route.getKey(), "Content-Length: " + (route.getValue() + 1)))) {
                assertThat(answer(socket)).startsWith("HTTP/1.1 413").contains("larger than this route's limit of");
            }
        }
    }

    @Test
    void aChunkedBodyIsRefusedOnceItPassesTheLimit() throws IOException {
        int size = (1 << 20) + 1;
        try (Socket socket = send(head("POST " + EVALUATION, "Transfer-Encoding: chunked") + Integer.toHexString(size)
                + "\r\n" + " ".repeat(size))) {
            assertThat(answer(socket)).startsWith("HTTP/1.1 413").contains("limit of 1048576 bytes");
        }
    }

    @Test
    void oversizedHeadersAreRefused() throws IOException {
        try (Socket socket = send(head("GET /v1/session", "X-Padding: " + "x".repeat(66_000)))) {
            assertThat(answer(socket)).startsWith("HTTP/1.1 431").contains("limit of 65536 bytes");
        }
    }

    @Test
    void jsonThatIsTooDeepOrHasTooManyPartsIsRefused() {
        refused(400, "(64)", operator.post(EVALUATION, "{" + ASKED + ",'context':{'a':" + "[".repeat(100_000) + "}}"));
        refused(
                400,
                "(500000)",
                operator.post(BATCH, "{" + ASKED + ",'context':{'a':[" + "{},".repeat(1_000_000) + "{}]}}"));
    }

    @Test
    void aBatchIsAnsweredUpToItsLimitAndRefusedPastIt() {
        refused(413, "limit of 5000", operator.post(BATCH, batch(5001, "")));
        refused(413, "counted once for each item", operator.post(BATCH, batch(5000, "x".repeat(10_000))));
        assertThat(operator.post(BATCH, batch(5000, "")).expect(200).json().required("evaluations"))
                .hasSize(5000);
    }

    @Test
    void manyLargeBodiesAtOnceAreAnsweredOrToldToWait() {
        String heavy = "{" + ASKED + ",'context':{'a':[" + "{'k':{}},".repeat(95_000) + "{}]}}";
        ExecutorService clients = Executors.newFixedThreadPool(32);
        List<Integer> statuses = IntStream.range(0, 32)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> operator.post(EVALUATION, heavy).status(), clients))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
        clients.shutdown();

        assertThat(statuses).isSubsetOf(200, 429).contains(200);
    }

    @Test
    void aPolicyThatIsTooDeepRepeatsTooMuchOrHasTooDeepAConditionIsRefused() {
        String aliases = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
                + IntStream.range(1, 20)
                        .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "x]\n")
                        .collect(Collectors.joining());
        String condition = "rules: [{name: deep, effect: deny, permissions: ['doc:view'], when: '" + "!(".repeat(500)
                + "resource.ok" + ")".repeat(500) + "'}]";

        refused(422, "32", operator.send("PUT", "/v1/policy", YAML, POLICY + "roles: " + "[".repeat(100_000)));
        refused(422, "aliases", operator.send("PUT", "/v1/policy", YAML, POLICY + aliases));
        refused(422, "32", operator.send("PUT", "/v1/policy", YAML, POLICY + condition));
        refused(422, "aliases", operator.send("POST", "/v1/import", YAML, aliases));
    }

    @Test
    void aTreeThatIsTooDeepIsRefused() {
        String chain = IntStream.range(1, 5000)
                .mapToObj(i -> "s" + i + ",unit,s" + (i - 1) + "\n")
                .collect(Collectors.joining());

        refused(
                422,
                "limit of 256 levels",
                operator.send("POST", "/v1/import", "text/csv", "id,type,parent\ns0,unit,\n" + chain));
        operator.get("/v1/scopes/s0").expect(404);
    }

    @Test
    void aSmallFileWithMoreEntriesThanTheHeapHoldsIsRefused() {
        String people = IntStream.range(0, 1_000_000)
                .mapToObj(i -> "{'id':'" + i + "'}")
                .collect(Collectors.joining(","));

        refused(422, "more entries than the limit of", operator.post("/v1/import", "{'subjects':[" + people + "]}"));
    }

    @Test
    void aPageThatIsTooLargeIsRefused() {
        refused(400, "limit of 1000", operator.get("/v1/grants?limit=1001"));
    }

    @Test
    void idleAndSlowConnectionsAreEndedWhileOthersAreServed() throws IOException {
        try (Socket idle = send("");
                Socket slowHeaders = send("GET /healthz HTTP/1.1\r\nHost: localhost\r\nX-Slow: ");
                Socket stalledBody = send(head("POST " + EVALUATION, "Content-Length: 1000") + "{");
                Socket slowBody = send(head("POST " + EVALUATION, "Content-Length: 1000") + "{")) {
            stillAnswers();
            await().atMost(Duration.ofSeconds(30))
                    .pollInterval(Duration.ofMillis(300))
                    .until(() -> Stream.of(slowHeaders, slowBody)
                                    .filter(LimitsIT::trickles)
                                    .count()
                            == 0);

            assertThat(answer(slowHeaders))
                    .startsWith("HTTP/1.1 408")
                    .contains("headers took longer than the limit of 2 seconds");
            assertThat(answer(slowBody))
                    .startsWith("HTTP/1.1 408")
                    .contains("body took longer than the limit of 2 seconds");
            assertThat(answer(stalledBody)).startsWith("HTTP/1.1 408");
            assertThat(answer(idle)).isEmpty();
        }
    }

    @Test
    void oneSubjectCannotTakeEveryThreadWithBodiesThatNeverCome() {
        // A server that is slow to start its threads may time the first bodies out before it has taken the last.
        await().atMost(Duration.ofMinutes(1))
                .until(() -> answersToStalledBodies().stream()
                        .anyMatch(answer -> answer.contains("limit of 200 bodies at once")));
    }

    private static List<String> answersToStalledBodies() throws IOException {
        List<Socket> stalled = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            stalled.add(send(head("POST " + EVALUATION, "Content-Length: 1000")));
        }
        List<String> answers = new ArrayList<>();
        for (Socket socket : stalled) {
            try (socket) {
                answers.add(answer(socket));
            }
        }

        assertThat(answers).allMatch(answer -> answer.matches("(?s)HTTP/1.1 (408|429).*"));
        return answers;
    }

    @Test
    void tooManyFailedAuthenticationsGet429AndAValidTokenIsStillServed() {
        Client guessing = operator.bearer("ambit_a-guess");

        guessing.get("/v1/session").expect(401);
        Client.Answer first = Stream.generate(() -> guessing.get("/v1/session"))
                .limit(10_001)
                .filter(answer -> answer.status() != 401)
                .findFirst()
                .orElseThrow();

        refused(429, "limit of 5000 times a minute", first);
    }

    private static void refused(int status, String limit, Client.Answer answer) {
        assertThat(answer.expect(status).field("detail")).contains(limit);
    }

    private static String batch(int items, String padding) {
        return "{" + ASKED + ",'context':{'note':'" + padding + "'},'evaluations':[" + "{},".repeat(items - 1) + "{}]}";
    }

    private static String head(String methodAndPath, String header) {
        return methodAndPath
                + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Type: application/json\r\nAuthorization: Bearer "
                + token + "\r\n" + header + "\r\n\r\n";
    }

    private static Socket send(String text) throws IOException {
        Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(operator.url()).getPort());
        socket.setSoTimeout(30_000);
        socket.getOutputStream().write(text.getBytes(StandardCharsets.US_ASCII));
        return socket;
    }

    /** Sends one more byte, unless the server has answered. */
    private static boolean trickles(Socket socket) {
        try {
            if (socket.getInputStream().available() > 0) {
                return false;
            }
            socket.getOutputStream().write(' ');
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** All that came before the server closed the connection. */
    private static String answer(Socket socket) throws IOException {
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        try {
            socket.getInputStream().transferTo(received);
        } catch (SocketException reset) {
            // Closing with unread input resets the connection, after the answer.
        }
        return received.toString(StandardCharsets.UTF_8);
    }
}
