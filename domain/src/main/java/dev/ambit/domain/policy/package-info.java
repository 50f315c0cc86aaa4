/**
 * A loaded policy: the catalog of permissions, the roles and the rules. Patterns are already expanded and conditions
 * already lowered, so nothing here parses during a decision.
 */
package dev.ambit.domain.policy;
