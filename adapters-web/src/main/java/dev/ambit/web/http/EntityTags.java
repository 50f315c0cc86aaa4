package dev.ambit.web.http;

import dev.ambit.application.state.Fingerprint;
import dev.ambit.web.json.Json;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Entity tags made from content, so that every node gives the same one. */
final class EntityTags {

    private EntityTags() {}

    static String of(Object dto) {
        return '"' + Fingerprint.of(Json.writeSorted(dto)).substring(0, 32) + '"';
    }

    /** Whether an {@code If-Match} or {@code If-None-Match} header names the tag, which is null if nothing is stored. */
    static boolean listed(String header, @Nullable String tag) {
        return tag != null
                && Arrays.stream(header.split(","))
                        .map(String::strip)
                        .anyMatch(one -> one.equals("*") || one.equals(tag));
    }
}
