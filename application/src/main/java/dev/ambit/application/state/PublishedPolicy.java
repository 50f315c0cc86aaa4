package dev.ambit.application.state;

import dev.ambit.domain.policy.Policy;

/** A policy with the text it was loaded from. Versions count from 1; 0 is the empty policy of a new database. */
public record PublishedPolicy(int version, String text, Policy policy) {
    public static final PublishedPolicy NONE = new PublishedPolicy(0, "", Policy.empty());
}
