package dev.ambit.application.audit;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One line of the trail.
 *
 * @param kind {@code decision} or {@code change}
 * @param action for a decision its layer ({@code gate}, {@code filter}, {@code check}); for a change what was done,
 *     such as {@code grant.revoked}
 * @param scopes where the resource lay, or the change was made
 * @param details for a decision what it read; for a change the thing before and after
 */
public record AuditRecord(
        UUID id,
        Instant at,
        String kind,
        String action,
        String requestId,
        String caller,
        @Nullable String subject,
        @Nullable String permission,
        String resourceType,
        @Nullable String resourceId,
        List<String> scopes,
        @Nullable Boolean decision,
        String reason,
        int policyVersion,
        Map<String, Object> details) {
    public static final String DECISION = "decision";
    public static final String CHANGE = "change";
}
