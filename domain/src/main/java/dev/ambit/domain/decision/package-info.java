/**
 * The policy decision point. This package decides: {@code Plan} is at the bottom, beside the values that go in and come
 * out. The three packages below it read plans, to explain, to limit delegation and to compare policies. Callers reach
 * all four through {@code Pdp}, {@code Delegation}, {@code RouteGate}, {@code PolicyDiff} and {@code SubjectDiff}.
 */
package dev.ambit.domain.decision;
