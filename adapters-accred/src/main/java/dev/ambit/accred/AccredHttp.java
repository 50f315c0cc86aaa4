package dev.ambit.accred;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.ambit.application.identity.SyncFailure;
import dev.ambit.application.identity.SyncFailure.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Gets JSON from ACCRED, within a time and a size. Redirects are not followed, so the key goes to one host only. */
final class AccredHttp {
    private static final int MOST_BYTES = 16 << 20;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private final HttpClient client;
    private final String base;
    private final String authorization;

    AccredHttp(String url, String username, String key, Duration connectTimeout) {
        this.client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(connectTimeout)
                .build();
        this.base = url.replaceFirst("/$", "");
        this.authorization =
                "Basic " + Base64.getEncoder().encodeToString((username + ":" + key).getBytes(StandardCharsets.UTF_8));
    }

    JsonNode get(String path, Duration timeout) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(base + path))
                .header("Authorization", authorization)
                .header("Accept", "application/json")
                .build();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        // A request's own time-out ends with the headers, and would let a stalled body hold the thread for ever.
        Future<HttpResponse<Void>> response = client.sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(bytes -> append(body, bytes))));
        try {
            int status = response.get(timeout.toMillis(), TimeUnit.MILLISECONDS).statusCode();
            if (status != 200) {
                throw new SyncFailure(Kind.STATUS, "ACCRED answered with status " + status);
            }
            return JSON.readTree(body.toByteArray());
        } catch (IOException e) {
            // The parser's message quotes the body, which may echo the request and its key.
            throw new SyncFailure(Kind.BODY, "ACCRED's reply is not JSON");
        } catch (TimeoutException e) {
            throw new SyncFailure(Kind.TIMEOUT, "ACCRED did not answer within " + timeout.toMillis() + " ms");
        } catch (ExecutionException e) {
            throw failureOf(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SyncFailure(Kind.UNREACHABLE, "this node is stopping");
        } finally {
            response.cancel(true);
        }
    }

    private static void append(ByteArrayOutputStream body, byte[] bytes) {
        if (body.size() + bytes.length > MOST_BYTES) {
            throw new SyncFailure(Kind.BODY, "ACCRED's reply is longer than the limit of " + MOST_BYTES + " bytes");
        }
        body.writeBytes(bytes);
    }

    private static SyncFailure failureOf(ExecutionException e) {
        Throwable cause = requireNonNullElse(e.getCause(), e);
        if (cause instanceof SyncFailure failure) {
            return failure;
        }
        return new SyncFailure(
                cause instanceof HttpTimeoutException ? Kind.TIMEOUT : Kind.UNREACHABLE,
                "ACCRED cannot be reached: " + cause.getClass().getSimpleName());
    }
}
