package dev.ambit.web.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.ambit.application.access.Denied;
import dev.ambit.application.directory.Withdrawals;
import dev.ambit.application.input.BadFile;
import dev.ambit.application.input.Mistake;
import dev.ambit.application.input.Refused;
import dev.ambit.domain.api.Internal;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.web.http.body.BodyRefused;
import dev.ambit.web.json.Doc;
import dev.ambit.web.json.Json;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.MethodNotAllowedResponse;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns failures into RFC 9457 problems. This is the only class that writes a 403. */
public final class Problems {
    public static final String MEDIA_TYPE = "application/problem+json";

    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    /** A problem; a refused file also lists its mistakes. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @Doc(
            value = "An RFC 9457 problem",
            example = "{'type': 'about:blank', 'title': 'Forbidden', 'status': 403, 'detail': 'Permission denied'}")
    public record ProblemDto(
            String type,
            String title,
            int status,
            String detail,

            @Doc("The parameter or field at fault") @Nullable
            String field,

            @Nullable List<MistakeDto> mistakes,

            @Doc("What a feed would withdraw, up to 10,000") @Nullable
            List<WithdrawalDto> withdrawn) {

        public ProblemDto(
                String type,
                String title,
                int status,
                String detail,
                @Nullable String field,
                @Nullable List<MistakeDto> mistakes) {
            this(type, title, status, detail, field, mistakes, null);
        }
    }

    /** An entry that a feed no longer lists. */
    @Internal
    public record WithdrawalDto(
            @Doc(choices = {"scopes", "subjects", "roles", "grants", "resources"})
            String kind,

            String id,

            @Doc(
                    value = "`report` leaves it as it is",
                    choices = {"revoke", "deactivate", "report"})
            String effect,

            String description) {

        public static List<WithdrawalDto> of(Withdrawals withdrawals) {
            return withdrawals.shown().stream()
                    .map(entry -> new WithdrawalDto(
                            entry.kind().spelling(),
                            entry.id(),
                            switch (entry.kind()) {
                                case GRANTS -> "revoke";
                                case SUBJECTS -> "deactivate";
                                default -> "report";
                            },
                            entry.description()))
                    .toList();
        }
    }

    /** One mistake in a file; line and column are 0 where they are not known. */
    public record MistakeDto(String file, int line, int column, String message) {
        public static MistakeDto of(Mistake mistake) {
            Mistake.Place place = mistake.place();
            return new MistakeDto(place.file(), place.line(), place.column(), mistake.message());
        }
    }

    private Problems() {}

    static Reply of(Throwable failure) {
        if (failure instanceof Denied denied) {
            return denied.named()
                    .map(missing ->
                            of(403, "Permission denied: " + missing).with("X-Accepted-Permissions", missing.toString()))
                    .orElseGet(() -> of(403, "Permission denied"));
        }
        if (failure instanceof InvalidInput invalid) {
            return of(
                    400,
                    String.valueOf(invalid.getMessage()),
                    invalid.field().isEmpty() ? null : invalid.field(),
                    null);
        }
        if (failure instanceof ScimErrors.Invalid invalid) {
            return invalid.reply();
        }
        if (failure instanceof BadFile file) {
            return of(
                    422,
                    String.valueOf(file.getMessage()),
                    null,
                    file.mistakes().stream().map(MistakeDto::of).toList());
        }
        if (failure instanceof Withdrawals.Unconfirmed feed) {
            ProblemDto problem = new ProblemDto(
                    "about:blank",
                    HttpStatus.CONFLICT.getMessage(),
                    409,
                    String.valueOf(feed.getMessage()),
                    "confirm",
                    null,
                    WithdrawalDto.of(feed.withdrawals()));
            return new Reply(409, MEDIA_TYPE, problem, Map.of());
        }
        if (failure instanceof Refused refused) {
            return of(refused.kind(), String.valueOf(refused.getMessage()));
        }
        if (failure instanceof BodyRefused body) {
            Reply problem = of(body.status(), String.valueOf(body.getMessage()));
            return new Reply(problem.status(), MEDIA_TYPE, problem.body(), body.headers());
        }
        if (failure instanceof TooLarge) {
            return of(413, String.valueOf(failure.getMessage()));
        }

        if (failure instanceof MethodNotAllowedResponse refused) {
            // Javalin's one detail lists the methods, under a key that depends on the request's Accept header.
            String methods = String.join(", ", refused.getDetails().values());
            return of(405, "This route does not take that method, only " + methods)
                    .with("Allow", methods);
        }
        if (failure instanceof HttpResponseException routing && routing.getStatus() < 500) {
            return of(routing.getStatus(), "There is no such route");
        }
        LOG.error("A request failed", failure);
        return of(500, "Ambit failed; its log has the cause under this request's id");
    }

    private static Reply of(Refused.Kind kind, String detail) {
        return switch (kind) {
            case NOT_FOUND -> of(404, detail);
            case UNPROCESSABLE -> of(422, detail);
            case CONFLICT -> of(409, detail);
            case OUTDATED -> of(412, detail);
            case UNAUTHENTICATED -> of(401, detail).with("WWW-Authenticate", "Bearer realm=\"ambit\"");
            case UNAVAILABLE -> of(503, detail).with("Retry-After", "1");
        };
    }

    static Reply of(int status, String detail) {
        return of(status, detail, null, null);
    }

    static byte[] json(int status, String detail) {
        return Json.write(requireNonNull(of(status, detail).body()));
    }

    private static Reply of(int status, String detail, @Nullable String field, @Nullable List<MistakeDto> mistakes) {
        ProblemDto problem = new ProblemDto(
                "about:blank", HttpStatus.forStatus(status).getMessage(), status, detail, field, mistakes);
        return new Reply(status, MEDIA_TYPE, problem, Map.of());
    }
}
