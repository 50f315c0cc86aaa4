package dev.ambit.web.access;

import static java.util.Objects.requireNonNullElse;

import dev.ambit.application.input.Page;
import dev.ambit.application.input.PageRequest;
import dev.ambit.application.state.Fingerprint;
import dev.ambit.domain.input.InvalidInput;
import dev.ambit.web.access.SearchDtos.PageGivenDto;
import dev.ambit.web.access.SearchDtos.PageWantedDto;
import dev.ambit.web.json.Json;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The paging of one search. A token holds a fingerprint of the question, the size of a page and a cursor. It carries no
 * authority, so it needs no signature and is good on every node.
 */
final class SearchPaging {
    private static final int FINGERPRINT_LENGTH = 16;
    private static final Pattern TOKEN =
            Pattern.compile("([0-9a-f]{" + FINGERPRINT_LENGTH + "})\\.([1-9][0-9]{0,3})\\.([\\w-]+)");

    private final String fingerprint;
    private final PageRequest request;

    /** The question is all that the request says except its page. */
    SearchPaging(@Nullable PageWantedDto wanted, Object... question) {
        fingerprint = Fingerprint.of(Json.writeSorted(question)).substring(0, FINGERPRINT_LENGTH);
        long limit = wanted == null ? 0 : requireNonNullElse(wanted.limit(), 0L);
        String token = wanted == null ? "" : requireNonNullElse(wanted.token(), "");
        if (limit < 0) {
            throw new InvalidInput("page.limit", "must not be negative");
        }
        request = token.isEmpty() ? PageRequest.of(size(limit, PageRequest.MAX_LIMIT), null) : resumed(token, limit);
    }

    private PageRequest resumed(String token, long limit) {
        Matcher parts = TOKEN.matcher(token);
        if (!parts.matches()) {
            throw notAToken();
        }
        if (!parts.group(1).equals(fingerprint)) {
            throw new InvalidInput(
                    "page.token", "belongs to another search; only the page may change between requests");
        }
        try {
            return PageRequest.of(size(limit, Integer.parseInt(parts.group(2))), parts.group(3));
        } catch (InvalidInput e) {
            throw notAToken();
        }
    }

    /** In AuthZEN a limit is the most that the client takes, so a larger one than Ambit's is no mistake. */
    private static int size(long limit, int otherwise) {
        return limit == 0 ? otherwise : (int) Math.min(limit, PageRequest.MAX_LIMIT);
    }

    private static InvalidInput notAToken() {
        return new InvalidInput("page.token", "is not one that a search gave out");
    }

    PageRequest request() {
        return request;
    }

    PageGivenDto given(Page<?> page) {
        return new PageGivenDto(
                page.next() == null ? "" : fingerprint + "." + request.limit() + "." + page.next(),
                page.items().size());
    }
}
