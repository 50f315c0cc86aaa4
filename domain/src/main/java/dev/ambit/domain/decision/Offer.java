package dev.ambit.domain.decision;

import dev.ambit.domain.policy.Role;

/**
 * A role that a principal could grant at a scope. It opens nothing: each grant is still decided on its own terms, and
 * what it would hide depends on who gets it.
 *
 * @param permanent false if only a grant that ends no later than the principal's own would be accepted
 */
public record Offer(Role role, boolean permanent) {}
