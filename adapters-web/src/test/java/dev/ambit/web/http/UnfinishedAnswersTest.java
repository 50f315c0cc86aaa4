package dev.ambit.web.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnfinishedAnswersTest {

    @ParameterizedTest
    @ValueSource(ints = {0, 10, 1_000_000})
    void aDownloadThatFailsMidwayDoesNotPassForAWholeOne(int bytesBefore) {
        try (ServedRoutes server = serving(out -> {
            out.write(new byte[bytesBefore]);
            throw new IllegalStateException("The database went away");
        })) {
            assertThatThrownBy(() -> download(server)).isInstanceOf(UncheckedIOException.class);
        }
    }

    @Test
    void aRequestUnderWayIsAnsweredWhenTheServerStops() {
        CompletableFuture<Void> begun = new CompletableFuture<>();
        CompletableFuture<HttpResponse<String>> answer;
        try (ServedRoutes server = serving(out -> {
            begun.complete(null);
            // Longer than the second that Jetty leaves a silent connection while it stops.
            out.write(new CompletableFuture<Integer>()
                    .completeOnTimeout((int) 'x', 2, TimeUnit.SECONDS)
                    .join());
        })) {
            answer = CompletableFuture.supplyAsync(() -> download(server));
            begun.orTimeout(30, TimeUnit.SECONDS).join();
        }

        assertThat(answer.join().statusCode()).isEqualTo(200);
        assertThat(answer.join().body()).isEqualTo("x");
    }

    private static ServedRoutes serving(Reply.Streamed content) {
        Route route = Route.get("/file", "A download")
                .open("Holds nothing")
                .to(request -> Reply.download("file", "text/plain", content));
        return new ServedRoutes(route);
    }

    private static HttpResponse<String> download(ServedRoutes server) {
        return ServedRoutes.send(server.to("/file"));
    }
}
