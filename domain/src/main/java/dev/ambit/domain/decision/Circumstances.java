package dev.ambit.domain.decision;

import dev.ambit.domain.condition.Attributes;

/** The declared properties of a request's action and context. */
public record Circumstances(Attributes action, Attributes context) {
    public static final Circumstances NONE = new Circumstances(Attributes.NONE, Attributes.NONE);
}
