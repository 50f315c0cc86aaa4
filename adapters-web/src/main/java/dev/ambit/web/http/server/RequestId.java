package dev.ambit.web.http.server;

import dev.ambit.application.state.Ids;
import dev.ambit.domain.api.Internal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The id that ties an answer to its lines in the log and its audit records. */
@Internal
public final class RequestId {
    public static final String HEADER = "X-Request-ID";

    private static final int LONGEST = 512;

    private RequestId() {}

    /** The client's own, if it is fit for a header and a log. */
    public static String of(@Nullable String given) {
        boolean usable = given != null
                && !given.isBlank()
                && given.length() <= LONGEST
                && given.chars().allMatch(c -> c >= ' ' && c <= '~');
        return given != null && usable ? given : Ids.next(Instant.now()).toString();
    }
}
