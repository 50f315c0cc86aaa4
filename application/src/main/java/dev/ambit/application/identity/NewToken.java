package dev.ambit.application.identity;

import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.directory.SubjectId;
import dev.ambit.domain.input.Text;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A token that someone asks for: for themselves if the subject is null. Null sets no limit. */
public record NewToken(
        @Nullable SubjectId subject,
        String name,
        @Nullable List<String> permissions,
        @Nullable ScopeId scope,
        @Nullable Instant expiresAt) {

    public NewToken {
        Text.id("name", name);
        permissions =
                permissions == null ? null : permissions.stream().distinct().toList();
    }
}
