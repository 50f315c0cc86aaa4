package dev.ambit.bootstrap.api;

import static dev.ambit.bootstrap.support.SharedServer.AMBIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.bootstrap.support.Client;
import dev.ambit.web.http.EnforcementPoint;
import dev.ambit.web.http.Reply;
import dev.ambit.web.http.Route;
import dev.ambit.web.http.RouteTable;
import dev.ambit.web.http.WebServer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnfinishedAnswersTest {

    @ParameterizedTest
    @ValueSource(ints = {0, 10, 1_000_000})
    void aDownloadThatFailsMidwayDoesNotPassForAWholeOne(int bytesBefore) {
        try (WebServer server = serving(out -> {
            out.write(new byte[bytesBefore]);
            throw new IllegalStateException("The database went away");
        })) {
            assertThatThrownBy(() -> download(server)).isInstanceOf(UncheckedIOException.class);
        }
    }

    @Test
    void aRequestUnderWayIsAnsweredWhenTheServerStops() {
        CompletableFuture<Void> begun = new CompletableFuture<>();
        CompletableFuture<Client.Answer> answer;
        try (WebServer server = serving(out -> {
            begun.complete(null);
            // Longer than the second that Jetty leaves a silent connection while it stops.
            out.write(new CompletableFuture<Integer>()
                    .completeOnTimeout((int) 'x', 2, TimeUnit.SECONDS)
                    .join());
        })) {
            answer = CompletableFuture.supplyAsync(() -> download(server));
            begun.orTimeout(30, TimeUnit.SECONDS).join();
        }

        assertThat(answer.join().expect(200).text()).isEqualTo("x");
    }

    private static WebServer serving(Reply.Streamed content) {
        Route route = Route.get("/file", "A download")
                .open("Holds nothing")
                .to(request -> Reply.download("file", "text/plain", content));
        return new WebServer(
                new WebServer.Options("127.0.0.1", 0, List.of(), Duration.ofSeconds(30)),
                new RouteTable(List.of(() -> List.of(route))),
                AMBIT.server().part(EnforcementPoint.class),
                new SimpleMeterRegistry());
    }

    private static Client.Answer download(WebServer server) {
        return new Client("http://127.0.0.1:" + server.port(), Map.of()).get("/file");
    }
}
