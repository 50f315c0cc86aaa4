package dev.ambit.domain.policy;

import dev.ambit.domain.api.Internal;

/**
 * An entry of a policy's {@code conditions}. It is kept for the custom roles that may name it.
 *
 * @param source the text as the author wrote it
 * @param expanded see {@link When#expanded()}
 */
@Internal
public record NamedCondition(String source, String expanded) {}
