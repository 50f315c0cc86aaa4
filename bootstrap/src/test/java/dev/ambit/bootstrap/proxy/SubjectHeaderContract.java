package dev.ambit.bootstrap.proxy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.application.fixture.Loopback;
import dev.ambit.bootstrap.support.Client;
import dev.ambit.bootstrap.support.Manual;
import dev.ambit.bootstrap.support.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What each proxy configuration of the docs must do, in front of an application that reads headers as CGI does. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SubjectHeaderContract {
    private static final String POLICY = """
            ambit: 1
            resources: {job: {actions: [run, cancel]}}
            roles: {runner: {allow: [{permissions: ["job:run"]}]}}
            routes:
              - {match: "GET /open", access: public, reason: Sample}
              - {match: "GET /me", access: authenticated, reason: Sample}
              - {match: "POST /jobs/{id}", permission: "job:run"}
              - {match: "GET /jobs/{id}", permission: "job:cancel"}
            """;
    private static final String DIRECTORY = """
            subjects: [{id: ana}, {id: "{http.request.host}"}]
            grants: [{subject: ana, role: runner}]
            """;

    private final List<String> reached = new CopyOnWriteArrayList<>();
    private final List<AutoCloseable> running = new ArrayList<>();
    private TestServer ambit;
    private int port;

    /** Starts the proxy, hands it to {@link #stopLater} and returns its port. */
    abstract int startProxy(Path folder, String block) throws IOException, InterruptedException;

    /** Of the block in the docs. */
    abstract String language();

    <T extends AutoCloseable> T stopLater(T part) {
        running.add(0, part);
        return part;
    }

    @BeforeAll
    void start(@TempDir Path folder) throws IOException, InterruptedException {
        ambit = stopLater(TestServer.with(POLICY, DIRECTORY).start());
        Loopback application = stopLater(new Loopback(exchange -> {
            List<String> subjects = exchange.getRequestHeaders().entrySet().stream()
                    .filter(header -> header.getKey().matches("(?i)ambit[^a-z0-9]subject"))
                    .flatMap(header -> header.getValue().stream())
                    .toList();
            reached.add(exchange.getRequestURI() + " as " + subjects.size() + subjects + ", "
                    + exchange.getRequestBody().readAllBytes().length + " bytes");
            return new Loopback.Reply(200, "{}");
        }));
        port = startProxy(
                folder,
                Manual.block("guarding-a-service.md", language())
                        .replace("127.0.0.1:3000", application.url().substring("http://".length()))
                        .replace("127.0.0.1:8080", ambit.url().substring("http://".length())));
    }

    @AfterAll
    void stop() throws Exception {
        for (AutoCloseable part : running) {
            part.close();
        }
    }

    @BeforeEach
    void forget() {
        reached.clear();
    }

    @Test
    void aRefusedRequestNeverReachesTheApplication() {
        assertThat(get("/me", "Ambit-Subject: ana")).isEqualTo(401);
        assertThat(get("/me", "X-Forwarded-Uri: /open")).isEqualTo(401);
        assertThat(get("/jobs/7", bearer("ana"), "X-Forwarded-Method: POST")).isEqualTo(403);
        assertThat(get("/jobs/7", bearer("ana"), "Connection: X-Forwarded-Uri")).isEqualTo(403);
        assertThat(get("/open/../me", bearer("ana"))).isEqualTo(403);

        assertThat(reached).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ambit-Subject", "aMBIT-sUBJECT", "Ambit_Subject", "Ambit.Subject", "ambit~subject"})
    void noSpellingOfTheClientsOwnHeaderPasses(String name) {
        assertThat(get("/open", name + ": dario")).isEqualTo(200);
        assertThat(get("/me", name + ": dario", bearer("ana"))).isEqualTo(200);

        assertThat(reached).containsExactly("/open as 0[], 0 bytes", "/me as 1[ana], 0 bytes");
    }

    @Test
    void theConnectionHeaderCannotRemoveTheSubject() {
        assertThat(get("/me", bearer("ana"), "Connection: close, Ambit-Subject"))
                .isEqualTo(200);

        assertThat(reached).containsExactly("/me as 1[ana], 0 bytes");
    }

    @Test
    void theRevisionThatAClientAsksForReachesAmbit() {
        assertThat(get("/me", bearer("ana"), "Ambit-Min-Revision: 999999")).isIn(500, 503);

        assertThat(reached).isEmpty();
    }

    @Test
    void aPermittedRequestArrivesWholeAndItsSubjectAsText() {
        new Client("http://127.0.0.1:" + port, Map.of())
                .bearer(ambit.tokenOf("ana"))
                .post("/jobs/7?x=%2F", "{}")
                .expect(200);
        assertThat(get("/me", bearer("{http.request.host}"))).isEqualTo(200);

        assertThat(reached)
                .containsExactly("/jobs/7?x=%2F as 1[ana], 2 bytes", "/me as 1[{http.request.host}], 0 bytes");
    }

    private String bearer(String subject) {
        return "Authorization: Bearer " + ambit.tokenOf(subject);
    }

    private int get(String path, String... headers) {
        return RawHttp.status(port, path, List.of(headers));
    }
}
