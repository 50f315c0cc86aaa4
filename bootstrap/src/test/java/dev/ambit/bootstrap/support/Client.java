package dev.ambit.bootstrap.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ambit.domain.policy.Permission;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;

/** Calls a server over real HTTP. In a JSON body given as a string, single quotes stand for double ones. */
public record Client(String url, Map<String, String> headers) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final ObjectMapper JSON = new ObjectMapper();

    public record Answer(int status, String text, HttpHeaders headers) {
        public JsonNode json() {
            try {
                return JSON.readTree(text);
            } catch (IOException e) {
                throw new AssertionError("Not JSON: " + text, e);
            }
        }

        public String field(String name) {
            return json().required(name).asText();
        }

        public String header(String name) {
            return headers.firstValue(name).orElse(null);
        }

        /** One field of each item of a list. */
        public List<String> items(String field) {
            return StreamSupport.stream(expect(200).json().required("items").spliterator(), false)
                    .map(item -> item.required(field).asText())
                    .toList();
        }

        /** Fails the test unless the status is this one. */
        public Answer expect(int expected) {
            assertThat(status).as(text).isEqualTo(expected);
            return this;
        }
    }

    public Client with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Client(url, more);
    }

    public Client bearer(String token) {
        return with("Authorization", "Bearer " + token);
    }

    public Answer get(String path) {
        return send("GET", path, null, new byte[0]);
    }

    public Answer delete(String path) {
        return send("DELETE", path, null, new byte[0]);
    }

    public Answer post(String path, Object json) {
        return send("POST", path, "application/json", bytes(json));
    }

    public Answer put(String path, Object json) {
        return send("PUT", path, "application/json", bytes(json));
    }

    public Answer patch(String path, Object json) {
        return send("PATCH", path, "application/json", bytes(json));
    }

    public Answer send(String method, String path, String mediaType, String body) {
        return send(method, path, mediaType, body.getBytes(StandardCharsets.UTF_8));
    }

    public Answer send(String method, String path, String mediaType, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .timeout(Duration.ofSeconds(60));
        if (mediaType != null) {
            request.header("Content-Type", mediaType);
        }
        headers.forEach(request::setHeader);
        try {
            HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), response.body(), response.headers());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** An AuthZEN check of a user; the properties are names and values in turn. */
    public boolean permits(String subject, String permission, String resourceId, Object... properties) {
        return post("/access/v1/evaluation", question(subject, permission, resourceId, properties))
                .expect(200)
                .json()
                .required("decision")
                .booleanValue();
    }

    public static Map<String, Object> question(
            String subject, String permission, String resourceId, Object... properties) {
        Map<Object, Object> named = new HashMap<>();
        for (int i = 0; i < properties.length; i += 2) {
            named.put(properties[i], properties[i + 1]);
        }
        Permission parsed = Permission.parse(permission);
        return Map.of(
                "subject", Map.of("type", "user", "id", subject),
                "action", Map.of("name", parsed.action()),
                "resource", Map.of("type", parsed.type(), "id", resourceId, "properties", named));
    }

    private static byte[] bytes(Object json) {
        return (json instanceof String text
                        ? text.replace('\'', '"')
                        : JSON.valueToTree(json).toString())
                .getBytes(StandardCharsets.UTF_8);
    }
}
