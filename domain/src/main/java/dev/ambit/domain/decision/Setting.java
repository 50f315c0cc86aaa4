package dev.ambit.domain.decision;

import org.jspecify.annotations.Nullable;

/** Something besides allowances and rules that two policies say differently. Null where one does not say it. */
public record Setting(
        String name, @Nullable String before, @Nullable String after) {}
