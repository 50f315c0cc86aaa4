package dev.ambit.application.carbon;

import dev.ambit.application.state.Draft;
import dev.ambit.domain.directory.ScopeId;
import dev.ambit.domain.policy.Permission;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The port that puts the application's changes on the audit trail, in the transaction of the write. */
public interface Journal {
    /**
     * What was done.
     *
     * @param under the permission that allowed it
     * @param action such as {@code entry.created}
     * @param unit null for what lies in none
     */
    record Note(
            Permission under,
            String action,
            String id,
            @Nullable ScopeId unit,
            Map<String, Object> details,
            String reason) {
        public Note(Permission under, String action, String id, @Nullable ScopeId unit, Map<String, Object> details) {
            this(under, action, id, unit, details, "");
        }
    }

    void record(Draft write, Note note);
}
