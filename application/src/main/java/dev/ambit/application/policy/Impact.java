package dev.ambit.application.policy;

import dev.ambit.application.access.Replay;
import dev.ambit.domain.decision.Difference;
import dev.ambit.domain.decision.PolicyDiff;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a change of policy would do.
 *
 * @param people null without a directory, or the right to see it
 * @param replay null without a trail, or the right to see it
 * @param notes what was left out and why, or else needs saying
 */
public record Impact(
        PolicyDiff policy,
        List<Difference> customRoles,
        @Nullable People people,
        @Nullable Replay replay,
        List<String> notes) {

    public boolean isDifferent() {
        return !policy.isEmpty()
                || !customRoles.isEmpty()
                || (people != null && people.affected().total() > 0);
    }
}
