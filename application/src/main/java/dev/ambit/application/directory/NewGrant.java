package dev.ambit.application.directory;

/** A grant that someone asks for. The reason is empty where they gave none. */
public record NewGrant(GrantTerms terms, String reason) {

    public NewGrant {
        Text.prose("reason", reason);
    }
}
