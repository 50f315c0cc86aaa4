package dev.ambit.domain.policy;

/** How far from a grant's scope an allowance holds. */
public enum Reach {
    SCOPE,
    SUBTREE,
    GLOBAL
}
