package dev.ambit.web.http.body;

import dev.ambit.domain.api.Internal;
import java.util.Map;

/** A body that was not read, with the status and the headers of the answer. The message names the limit. */
@Internal
public final class BodyRefused extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;

    private BodyRefused(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    static BodyRefused tooSlow(String message) {
        return new BodyRefused(408, message);
    }

    static BodyRefused tooLarge(String message) {
        return new BodyRefused(413, message);
    }

    static BodyRefused unsupportedCoding(String message) {
        return new BodyRefused(415, message);
    }

    static BodyRefused tooMany(String message) {
        return new BodyRefused(429, message);
    }

    public int status() {
        return status;
    }

    public Map<String, String> headers() {
        return switch (status) {
            case 408, 429 -> Map.of("Retry-After", "1");
            case 415 -> Map.of("Accept-Encoding", "gzip");
            default -> Map.of();
        };
    }
}
