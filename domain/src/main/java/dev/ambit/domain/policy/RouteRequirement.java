package dev.ambit.domain.policy;

/** What a route of a guarded application needs of its caller. */
public sealed interface RouteRequirement {
    /** A permission that is certainly held or, if {@code partial}, that may be. */
    record Guarded(Permission permission, boolean partial) implements RouteRequirement {}

    /** Any valid credential. */
    record Authenticated(String reason) implements RouteRequirement {}

    /** Nothing. */
    record Public(String reason) implements RouteRequirement {}
}
