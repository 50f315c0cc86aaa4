package dev.ambit.application.directory;

import dev.ambit.domain.directory.GrantTerms;
import dev.ambit.domain.input.Text;

/** A grant that someone asks for. The reason is empty where they gave none. */
public record NewGrant(GrantTerms terms, String reason) {

    public NewGrant {
        Text.prose("reason", reason);
    }
}
