package dev.ambit.bootstrap.api;

import static dev.ambit.bootstrap.support.SharedServer.AMBIT;
import static dev.ambit.bootstrap.support.Tenant.under;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.SharedServer;
import dev.ambit.bootstrap.support.Tenant;
import dev.ambit.bootstrap.support.TestServer;
import dev.ambit.web.http.Reply;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpEdgesTest {
    private static final Client OPERATOR = AMBIT.operator();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a/b",
                "/a//b/",
                "50%",
                "a%2Fb",
                "a+b",
                "a;b=c",
                ";",
                "a\\b",
                " a b ",
                "a.b.",
                ".",
                "..",
                "../a",
                "a?b#c",
                "Zoë-日本-😀",
                "{id}",
                "*",
                "'\"<"
            })
    void anyIdIsStoredFoundAndDeletedByItsPath(String id) {
        String segment = Reply.segment(id).replace(".", "%2E");
        List<String> paths = new ArrayList<>(List.of("/v1/subjects/" + segment, "/v1/resources/task/" + segment));
        if (!id.contains("/") && !id.equals("*")) {
            paths.add("/v1/scopes/" + segment);
        }
        for (String path : paths) {
            AMBIT.anonymous().get(path).expect(401);
            assertThat(OPERATOR.put(path, path.startsWith("/v1/scopes") ? under(null) : Map.of())
                            .expect(201)
                            .field("id"))
                    .isEqualTo(id);
            assertThat(OPERATOR.get(path).expect(200).field("id")).isEqualTo(id);
            OPERATOR.delete(path).expect(204);
            OPERATOR.get(path).expect(404);
        }
    }

    @Test
    void aPlusOrASemicolonThatIsNotEncodedIsPartOfTheId() {
        assertThat(OPERATOR.put("/v1/subjects/x+y;z", "{}").expect(201).field("id"))
                .isEqualTo("x+y;z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "subjects/a%00b",
                "subjects/a%0Ab",
                "subjects/a%FFb",
                "subjects/a%C3",
                "subjects/ambit.x",
                "scopes/a%2Fb",
                "scopes/*"
            })
    void whatCannotBeAnIdIsRefused(String path) {
        OPERATOR.put("/v1/" + path, under(null)).expect(400);
    }

    @Test
    void twoAuthorizationHeadersAreRefusedWhicheverIsGood() throws Exception {
        String good = "Bearer " + TestServer.OPERATOR_TOKEN;
        for (List<String> both : List.of(List.of(good, "Bearer other"), List.of("Bearer other", good))) {
            HttpRequest request = HttpRequest.newBuilder(URI.create(AMBIT.url() + "/v1/scopes"))
                    .header("Authorization", both.get(0))
                    .header("Authorization", both.get(1))
                    .build();
            assertThat(HttpClient.newHttpClient()
                            .send(request, HttpResponse.BodyHandlers.discarding())
                            .statusCode())
                    .isEqualTo(401);
        }
    }

    @Test
    void anAnswerThatComesBeforeTheBodySaysThatTheConnectionEnds() throws IOException {
        String head = "POST /v1/grants HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2\r\n\r\n";
        assertThat(headOfAnswerTo(head)).contains("HTTP/1.1 401 Unauthorized", "Connection: close");
        assertThat(headOfAnswerTo(head + "{}"))
                .contains("HTTP/1.1 401 Unauthorized")
                .doesNotContain("Connection: close");
    }

    private static List<String> headOfAnswerTo(String request) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(AMBIT.url()).getPort())) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII))
                    .lines()
                    .takeWhile(line -> !line.isEmpty())
                    .toList();
        }
    }

    @Test
    void headIsDecidedLikeGet() {
        Tenant t = Tenant.on(AMBIT);
        String path = "/v1/scopes/" + t.annex();
        AMBIT.anonymous().send("HEAD", path, null, "").expect(401);
        t.asDelegate().send("HEAD", path, null, "").expect(403);
        Client.Answer head = OPERATOR.send("HEAD", path, null, "").expect(200);
        assertThat(head.text()).isEmpty();
        assertThat(head.header("ETag")).isNotNull().isEqualTo(OPERATOR.get(path).header("ETag"));
    }

    @Test
    void onlyAListedOriginPassesAPreflightAndReadsAnswers() {
        Client preflight = AMBIT.anonymous()
                .with("Access-Control-Request-Method", "DELETE")
                .with("Access-Control-Request-Headers", "authorization,if-match");
        for (String stranger : List.of(
                "https://other.example.org", SharedServer.ORIGIN + ".example.net", "http://app.example.org", "null")) {
            assertThat(preflight
                            .with("Origin", stranger)
                            .send("OPTIONS", "/v1/scopes/x", null, "")
                            .header("Access-Control-Allow-Origin"))
                    .isNull();
            assertThat(OPERATOR.with("Origin", stranger).get("/v1/scopes").header("Access-Control-Allow-Origin"))
                    .isNull();
        }

        Client.Answer passed = preflight.with("Origin", SharedServer.ORIGIN).send("OPTIONS", "/v1/scopes/x", null, "");
        assertThat(passed.status()).isBetween(200, 204);
        assertThat(passed.header("Access-Control-Allow-Origin")).isEqualTo(SharedServer.ORIGIN);
        assertThat(passed.header("Access-Control-Allow-Methods")).contains("DELETE");
        assertThat(passed.header("Access-Control-Allow-Headers")).containsIgnoringCase("authorization");

        Client.Answer refused = AMBIT.anonymous()
                .with("Origin", SharedServer.ORIGIN)
                .get("/v1/scopes")
                .expect(401);
        assertThat(refused.header("Access-Control-Allow-Origin")).isEqualTo(SharedServer.ORIGIN);
        assertThat(refused.header("Access-Control-Expose-Headers")).contains("Ambit-Revision");
    }

    @Test
    void metricsNeedAPermissionAndNameRoutesWithoutTheirIds() {
        Tenant t = Tenant.on(AMBIT);
        t.asDelegate().get("/metrics").expect(403);
        t.asDelegate().get("/v1/scopes/" + t.annex()).expect(403);
        assertThat(OPERATOR.get("/metrics").expect(200).text())
                .contains(
                        "route=\"GET /v1/scopes/{id}\",status=\"403\"",
                        "ambit_decisions_total{decision=\"deny\"",
                        "ambit_revision",
                        "ambit_audit_backlog")
                .doesNotContain(t.annex());
    }

    @Property(tries = 400, seed = "20261221")
    void aBrokenCursorGivesAPageOrA400ThatNamesIt(@ForAll("lists") String list, @ForAll("cursors") String cursor) {
        Client.Answer answer = OPERATOR.get("/v1/" + list + "?limit=1&cursor=" + Reply.segment(cursor));
        if (answer.status() != 200) {
            assertThat(answer.expect(400).field("field")).isEqualTo("cursor");
        }
    }

    @Provide
    Arbitrary<String> lists() {
        return Arbitraries.of("scopes", "subjects", "roles", "resources", "grants", "tokens", "audit");
    }

    /** Random text, and cursors that are well encoded around pieces of real sort keys and of nonsense. */
    @Provide
    Arbitrary<String> cursors() {
        Arbitrary<String> encoded = Arbitraries.of(
                        "2026-01-01T00:00:00Z",
                        "0000-01-01T00:00:00Z",
                        "9999-12-31T23:59:60-18:00",
                        "+999999999-01-01T00:00:00Z",
                        "019b0000-0000-7000-8000-000000000000",
                        "1-1-1-1-1",
                        " ",
                        " ",
                        ":",
                        "task",
                        "\0",
                        "'",
                        "\\",
                        "é",
                        "%")
                .list()
                .ofMaxSize(4)
                .map(pieces -> Base64.getUrlEncoder()
                        .withoutPadding()
                        .encodeToString(("1:" + String.join("", pieces)).getBytes(StandardCharsets.UTF_8)));
        return Arbitraries.oneOf(
                encoded,
                encoded.map(cursor -> cursor.substring(0, cursor.length() - 1)),
                Arbitraries.strings().ofMaxLength(30));
    }
}
