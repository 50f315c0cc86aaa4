package dev.ambit.domain.policy;

import dev.ambit.domain.condition.Condition;
import java.util.Map;

/**
 * The condition of an allowance or a rule. It is lowered once for each resource type that it applies to, since two
 * types may declare one attribute differently.
 *
 * @param source the text as the author wrote it; empty where there is no condition
 */
public record When(String source, Map<String, Condition> byType) {
    public static final When ALWAYS = new When("", Map.of());

    public When {
        byType = Map.copyOf(byType);
    }

    public boolean isAlways() {
        return source.isEmpty();
    }

    public Condition on(String type) {
        return isAlways() ? Condition.Constant.TRUE : byType.getOrDefault(type, Condition.Constant.UNKNOWN);
    }
}
