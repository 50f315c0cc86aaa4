package dev.ambit.domain.decision;

import dev.ambit.domain.api.Internal;
import dev.ambit.domain.policy.Reach;
import dev.ambit.domain.policy.RoleName;
import dev.ambit.domain.policy.Rule;
import java.util.List;

/**
 * Why a decision went as it did.
 *
 * @param text the reason in words; a rule's own, where a rule decided
 * @param grants the allowances that decided
 * @param rules the rules that decided
 * @param unknown the attributes whose absence mattered, such as {@code resource.provider}
 * @param missed on a deny, the allowances that carry the permission but did not hold
 * @param warnings the claims that were skipped
 */
public record Explanation(
        Reason reason,
        String text,
        List<ByGrant> grants,
        List<ByRule> rules,
        List<String> unknown,
        List<Miss> missed,
        List<String> warnings) {

    /** One allowance of one grant; {@code when} is empty where it has none. */
    public record ByGrant(HeldRole held, RoleName declaredBy, int index, Reach reach, boolean own, String when) {}

    /** One rule; it is not {@code certain} if it denied because it could not be evaluated. */
    public record ByRule(String name, Rule.Effect effect, String reason, String when, boolean certain) {}

    /** An allowance that did not hold, and the first thing that stood in its way. */
    public record Miss(ByGrant grant, Obstacle obstacle) {}

    /** What keeps an allowance from holding. */
    public enum Obstacle {
        ELSEWHERE,
        HIDDEN,
        NOT_OWNER,
        CONDITION,
        NARROWED
    }

    @Internal
    public static Explanation of(Reason reason, String text) {
        return new Explanation(reason, text, List.of(), List.of(), List.of(), List.of(), List.of());
    }
}
