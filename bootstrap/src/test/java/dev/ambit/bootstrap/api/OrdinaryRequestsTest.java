package dev.ambit.bootstrap.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.TestServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests as common clients and serialisers write them. */
class OrdinaryRequestsTest {
    private static final String JSON = "application/json";
    private static final String EVALUATION = "/access/v1/evaluation";
    private static final String QUESTION = """
            {"subject": {"type": "user", "id": "ana"}, "action": {"name": "pay"},
             "resource": {"type": "bill", "id": "1", "properties": {"amount": %s}}}""";

    private static TestServer ambit;

    @BeforeAll
    static void start() {
        ambit = TestServer.with("""
                ambit: 1
                resources:
                  bill: {actions: [pay], attributes: {amount: int}}
                roles:
                  payer: {allow: [{permissions: ["bill:pay"], when: resource.amount <= 1200}]}
                """, """
                subjects: [{id: ana}, {id: ben}, {id: cem}]
                grants: [{subject: ana, role: payer}]
                """).start();
    }

    @AfterAll
    static void stop() {
        ambit.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"br", "deflate", "zstd", "gzip, br", "gzip, gzip"})
    void aCodingOtherThanGzipIsRefusedByName(String coding) {
        Client.Answer answer = ask(coding, question("1")).expect(415);

        assertThat(answer.field("detail")).contains(coding);
        assertThat(answer.header("Accept-Encoding")).isEqualTo("gzip");
    }

    @Test
    void aGzipBodyThatIsDamagedOrUnannouncedIsRefusedAsSuch() throws IOException {
        byte[] whole = gzip(question("1"));
        byte[] wrongSum = whole.clone();
        wrongSum[whole.length - 6] ^= 1;

        for (byte[] body : List.of(Arrays.copyOf(whole, whole.length - 3), wrongSum, question("1"), new byte[0])) {
            assertThat(ask("gzip", body).expect(400).field("detail")).contains("gzip");
        }
        assertThat(ask("identity", whole).expect(400).field("detail")).contains("Content-Encoding: gzip");
    }

    @Test
    void theLimitOfABodyHoldsForWhatItUnpacksTo() throws IOException {
        int room = (1 << 20) - question("1").length;

        ask("gzip", gzip(question("1" + " ".repeat(room)))).expect(200);
        assertThat(ask("gzip", gzip(question("1" + " ".repeat(room + 1))))
                        .expect(413)
                        .field("detail"))
                .contains("1048576");
    }

    @Test
    void aGzipBodyIsReadWholeOnAnyRoute() throws IOException {
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.write(gzip("id,email\n".getBytes(UTF_8)));
        byte[] empty = gzip(new byte[0]);
        for (int i = 0; i < 30_000; i++) {
            members.write(empty);
        }
        members.write(gzip("zipped,zipped@example.org\n".getBytes(UTF_8)));

        for (String coding : List.of("gzip", "GZIP", "x-gzip", "identity, gzip")) {
            assertThat(ask(coding, gzip(question("1"))).expect(200).field("decision"))
                    .isEqualTo("true");
        }
        ambit.operator()
                .with("Content-Encoding", "gzip")
                .send("POST", "/v1/import", "text/csv", members.toByteArray())
                .expect(200);
        ambit.operator().get("/v1/subjects/zipped").expect(200);
    }

    @Test
    void aCharsetThatIsSentAsTheCodingIsPassedOver() {
        assertThat(ask("UTF-8", question("1")).expect(200).field("decision")).isEqualTo("true");
    }

    @Test
    void aNumberIsAnIntOnlyIfItIsWholeAndExact() {
        for (String amount : List.of("1200.5", "9007199254740993.0", "1e19", "\"1200\"")) {
            ask("identity", question(amount)).expect(400);
        }
        Map.of("1201.0", false, "1200.0", true, "1.2e3", true, "-0.0", true)
                .forEach((amount, permitted) -> assertThat(
                                ask("identity", question(amount)).expect(200).field("decision"))
                        .isEqualTo(permitted.toString()));
    }

    @Test
    void aWholeNumberWithAFractionIsStoredSearchedAndPagedLikeAnInt() {
        ambit.operator()
                .put("/v1/resources/bill/small", "{'attributes': {'amount': 1200.0}}")
                .expect(201);
        ambit.operator().post("/v1/import", """
                {'resources': [{'type': 'bill', 'id': 'large', 'attributes': {'amount': 1201.0}}],
                 'grants': [{'subject': 'cem', 'role': 'payer',
                             'where': {'amount': {'mode': 'literal', 'value': 1200.0}}}]}""").expect(200);
        String search = """
                {'subject': {'type': 'user', 'id': 'ana'}, 'action': {'name': 'pay'},
                 'resource': {'type': 'bill'}, 'page': {'limit': %s}}""";

        ambit.operator()
                .post("/access/v1/search/resource", search.formatted("1.5"))
                .expect(400);
        assertThat(ambit.operator().permits("ana", "bill:pay", "large")).isFalse();
        assertThat(ambit.operator().permits("cem", "bill:pay", "small")).isTrue();
        assertThat(ambit.operator()
                        .post("/access/v1/search/resource", search.formatted("10.0"))
                        .expect(200)
                        .json()
                        .findValuesAsText("id"))
                .containsExactly("small");
    }

    @Test
    void aWholeNumberWithAFractionNarrowsAGrantThatIsMadeOrPassed() {
        String grant = "{%s'role': 'payer', 'where': {'amount': {'mode': 'literal', 'value': %s}}}";
        String ofDan = "'subject': 'dan', ";
        String passed = """
                {'subject': {'type': 'user', 'id': 'eva', 'properties': {'grants': [%s]}}, 'action': {'name': 'pay'},
                 'resource': {'type': 'bill', 'id': '1', 'properties': {'amount': 12}}}""";
        ambit.operator().put("/v1/subjects/dan", "{}").expect(201);

        ambit.operator().post("/v1/grants", grant.formatted(ofDan, "12.5")).expect(422);
        assertThat(ambit.operator()
                        .post("/v1/grants", grant.formatted(ofDan, "12.0"))
                        .expect(201)
                        .field("id"))
                .isEqualTo(ambit.operator()
                        .post("/v1/grants", grant.formatted(ofDan, "12"))
                        .field("id"));
        Map.of("12.5", "false", "13.0", "false", "12.0", "true")
                .forEach((value, decision) -> assertThat(ambit.operator()
                                .post(EVALUATION, passed.formatted(grant.formatted("", value)))
                                .field("decision"))
                        .isEqualTo(decision));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "9999-12-31T23:59:59.9999999Z",
                "9999-12-31T23:59:59.9999999+00:00",
                "9999-12-31T23:59:59.999999999Z",
                "9999-12-31T23:59:59.999999999999Z"
            })
    void theLatestTimeOfOtherPlatformsIsTheLatestHere(String latest) {
        Client.Answer grant =
                ambit.operator().post("/v1/grants", Map.of("subject", "ben", "role", "payer", "expires_at", latest));

        assertThat(grant.expect(201).field("expires_at")).isEqualTo("9999-12-31T23:59:59.999999Z");
        ambit.operator().delete(grant.header("Location")).expect(204);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auth0|123", "a^b[1]", "{7}", "zoë"})
    void anIdMayStandInAPathAsItIs(String id) throws IOException {
        ambit.operator()
                .post("/v1/import", Map.of("subjects", List.of(Map.of("id", id))))
                .expect(200);

        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(ambit.url()).getPort())) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream()
                    .write(("GET /v1/subjects/" + id + " HTTP/1.0\r\nAuthorization: Bearer " + TestServer.OPERATOR_TOKEN
                                    + "\r\n\r\n")
                            .getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .contains(" 200 OK", "\"id\":\"" + id + "\"");
        }
    }

    @Test
    void aMethodThatARouteLacksIsAnsweredWithThoseItHas() {
        assertThat(allowed(ambit.operator(), "GET", EVALUATION)).containsExactly("POST");
        assertThat(allowed(ambit.operator().with("Accept", "text/html"), "HEAD", EVALUATION))
                .containsExactly("POST");
        for (String method : List.of("POST", "OPTIONS", "TRACE", "PROPFIND")) {
            assertThat(allowed(ambit.operator(), method, "/v1/subjects/ana"))
                    .containsExactlyInAnyOrder("GET", "HEAD", "PUT", "DELETE");
        }
    }

    private static List<String> allowed(Client client, String method, String path) {
        String allow = client.send(method, path, null, "").expect(405).header("Allow");
        return List.of(String.valueOf(allow).split(", ", -1));
    }

    private static byte[] question(String amount) {
        return QUESTION.formatted(amount).getBytes(UTF_8);
    }

    private static Client.Answer ask(String coding, byte[] body) {
        return ambit.operator().with("Content-Encoding", coding).send("POST", EVALUATION, JSON, body);
    }

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }
}
