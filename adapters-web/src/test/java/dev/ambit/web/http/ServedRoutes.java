package dev.ambit.web.http;

import dev.ambit.application.fixture.MockedNode;
import dev.ambit.application.identity.NewToken;
import dev.ambit.domain.directory.SubjectId;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;

/** A real server on loopback with a test's own routes, in front of a {@link MockedNode}. */
final class ServedRoutes implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final MockedNode node = new MockedNode();
    private final WebServer server;

    ServedRoutes(Route... routes) {
        server = new WebServer(
                new WebServer.Options("127.0.0.1", 0, List.of(), Duration.ofSeconds(30)),
                new RouteTable(List.of(() -> List.of(routes))),
                new EnforcementPoint(node.authenticator(), node.access, node.ledger),
                new SimpleMeterRegistry());
    }

    HttpRequest.Builder to(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path))
                .timeout(Duration.ofSeconds(60));
    }

    HttpRequest.Builder as(SubjectId subject, String path) {
        return to(path).header(
                        "Authorization", "Bearer " + node.issue(new NewToken(subject, "test", null, null, null)));
    }

    static HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        server.close();
    }
}
