package dev.ambit.application.input;

import dev.ambit.domain.input.InvalidInput;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Which part of a list is wanted. A cursor holds the sort key of the last item, so it stays valid while the list
 * changes, and it carries no authority.
 *
 * @param after the sort key to start behind; null for the first page
 */
public record PageRequest(int limit, @Nullable String after) {
    public static final int DEFAULT_LIMIT = 100;
    public static final int MAX_LIMIT = 1000;

    private static final String MARK = "1:";

    public PageRequest {
        if (limit < 1 || limit > MAX_LIMIT) {
            throw new InvalidInput("limit", "must be from 1 to the limit of " + MAX_LIMIT);
        }
    }

    public static PageRequest of(@Nullable Integer limit, @Nullable String cursor) {
        return new PageRequest(
                limit == null ? DEFAULT_LIMIT : limit, cursor == null || cursor.isEmpty() ? null : keyIn(cursor));
    }

    /** How many items to fetch: one more than the limit shows whether there is a next page. */
    public int toFetch() {
        return limit + 1;
    }

    /** The page made of what was fetched, in order. */
    public <T> Page<T> page(List<T> fetched, Function<T, String> sortKey) {
        if (fetched.size() <= limit) {
            return new Page<>(fetched, null);
        }
        byte[] key = (MARK + sortKey.apply(fetched.get(limit - 1))).getBytes(StandardCharsets.UTF_8);
        return new Page<>(
                fetched.subList(0, limit),
                Base64.getUrlEncoder().withoutPadding().encodeToString(key));
    }

    /** The page of a short list that is in memory, ordered by a number. */
    public <T> Page<T> cut(List<T> all, Function<T, Integer> sortKey) {
        Integer last = numberAfter();
        return page(
                all.stream()
                        .filter(item -> last == null || sortKey.apply(item) > last)
                        .toList(),
                item -> sortKey.apply(item).toString());
    }

    /** The sort key of a list that is ordered by a number; null on the first page. */
    public @Nullable Integer numberAfter() {
        if (after != null && !after.matches("[0-9]{1,9}")) {
            throw badCursor();
        }
        return after == null ? null : Integer.valueOf(after);
    }

    public static InvalidInput badCursor() {
        return new InvalidInput("cursor", "is not one that this list gave out");
    }

    private static String keyIn(String cursor) {
        try {
            String text = new String(Base64.getUrlDecoder().decode(cursor), StandardCharsets.UTF_8);
            if (text.startsWith(MARK) && text.indexOf(0) < 0) {
                return text.substring(MARK.length());
            }
            throw badCursor();
        } catch (IllegalArgumentException e) {
            throw badCursor();
        }
    }
}
