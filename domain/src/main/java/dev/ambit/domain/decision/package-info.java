/**
 * The policy decision point, and the only code that reads what a role allows or matches a grant against a resource.
 * {@link dev.ambit.domain.decision.Plan} combines allowances, rules and limits into one condition; checks, gates,
 * filters, explanations and the permission map all read that.
 */
package dev.ambit.domain.decision;
