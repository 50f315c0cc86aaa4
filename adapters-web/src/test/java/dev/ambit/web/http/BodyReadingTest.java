package dev.ambit.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.application.fixture.MockedNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class BodyReadingTest {
    private static final int LIMIT = 20_000;

    private static ServedRoutes server;

    @BeforeAll
    static void start() {
        server = new ServedRoutes(Route.question("/files", "Names and sizes")
                .authenticated("It keeps nothing")
                .query("name", String.class, "The file's name")
                .accepts(Route.Body.of("text/plain"), LIMIT)
                .to(request -> Reply.ok(request.files().stream()
                        .map(file -> file.name() + " " + file.content().length)
                        .toList())));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static HttpResponse<String> post(BodyPublisher body, String header, String value) {
        return ServedRoutes.send(
                server.as(MockedNode.BOB, "/files?name=a").header(header, value).POST(body));
    }

    private static HttpResponse<String> coded(String coding, byte[] body) {
        return post(BodyPublishers.ofByteArray(body), "Content-Encoding", coding);
    }

    private static HttpResponse<String> chunked(int size) {
        return post(
                BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[size])),
                "Content-Type",
                "text/plain");
    }

    private static HttpResponse<String> form(String body) {
        return post(BodyPublishers.ofString(body, UTF_8), "Content-Type", "multipart/form-data; boundary=b");
    }

    private static byte[] gzip(int size) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(new byte[size]);
        }
        return packed.toByteArray();
    }

    @Test
    void theLimitIsExactWhetherABodyIsAnnouncedChunkedOrPacked() throws IOException {
        assertThat(List.of(coded("identity", new byte[LIMIT + 1]), chunked(LIMIT + 1), coded("gzip", gzip(LIMIT + 1))))
                .allSatisfy(answer -> {
                    assertThat(answer.statusCode()).isEqualTo(413);
                    assertThat(answer.body()).contains("limit of 20000 bytes");
                    assertThat(answer.headers().firstValue("Retry-After")).isEmpty();
                });
        assertThat(List.of(coded("identity", new byte[LIMIT]), chunked(LIMIT), coded("gzip", gzip(LIMIT))))
                .extracting(HttpResponse::body)
                .containsOnly("[\"a 20000\"]");
    }

    @Test
    void anotherCodingOrDamagedGzipIsRefused() throws IOException {
        HttpResponse<String> brotli = coded("br", new byte[1]);

        assertThat(brotli.statusCode()).isEqualTo(415);
        assertThat(brotli.headers().firstValue("Accept-Encoding")).hasValue("gzip");
        assertThat(coded("gzip", Arrays.copyOf(gzip(LIMIT), 20)).statusCode()).isEqualTo(400);
    }

    @Test
    void aFormMustBeWholeAndHoldOnlyFiles() {
        String part = "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"x.csv\"\r\n\r\nabc\r\n";

        assertThat(form(part).body()).contains("cut short");
        assertThat(form(part.replace("\"file\"", "\"note\"") + "--b--").body()).contains("only files");
        assertThat(form(part + part + "--b--").body()).isEqualTo("[\"x.csv 3\",\"x.csv 3\"]");
    }
}
