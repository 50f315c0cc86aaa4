package dev.ambit.application.events;

import dev.ambit.domain.input.Text;

/** What a subscriber follows, written {@code KIND:ID}. The id is empty where the text has none, which names nothing. */
public record Channel(String kind, String id) {
    static final String SUBJECT = "subject";
    static final String SCOPE = "scope";

    public Channel {
        Text.id("channel", kind);
        if (!id.isEmpty()) {
            Text.id("channel", id);
        }
    }

    public static Channel parse(String text) {
        int colon = text.indexOf(':', 1);
        return colon < 0 || colon == text.length() - 1
                ? new Channel(text, "")
                : new Channel(text.substring(0, colon), text.substring(colon + 1));
    }

    static boolean isBuiltIn(String kind) {
        return kind.equals(SUBJECT) || kind.equals(SCOPE);
    }

    @Override
    public String toString() {
        return id.isEmpty() ? kind : kind + ":" + id;
    }
}
