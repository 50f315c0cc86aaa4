package dev.ambit.domain.policy;

import dev.ambit.domain.condition.Condition;
import java.util.Map;

/**
 * The condition of an allowance or a rule. It is lowered once for each resource type that it applies to, since two
 * types may declare one attribute differently.
 *
 * @param source the text as the author wrote it; empty where there is no condition
 * @param expanded the text with named conditions put in and built-in values marked, so that it means the same under
 *     another policy
 */
public record When(String source, Map<String, Condition> byType, String expanded) {
    public static final When ALWAYS = new When("", Map.of());

    public When {
        byType = Map.copyOf(byType);
    }

    public When(String source, Map<String, Condition> byType) {
        this(source, byType, source);
    }

    public boolean isAlways() {
        return source.isEmpty();
    }

    public Condition on(String type) {
        return isAlways() ? Condition.Constant.TRUE : byType.getOrDefault(type, Condition.Constant.UNKNOWN);
    }
}
