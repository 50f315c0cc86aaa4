package dev.ambit.application.identity;

/** A token that someone asks for: for themselves if the subject is null. Null sets no limit. */
public record NewToken(
        @Nullable SubjectId subject,
        String name,
        @Nullable List<String> permissions,
        @Nullable ScopeId scope,
        @Nullable Instant expiresAt) {

    public NewToken {
        Text.id("name", name);
        permissions = permissions == null ? null : permissions.stream().distinct().toList();
    }
}
