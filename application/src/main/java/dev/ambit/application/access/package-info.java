/**
 * Asking the PDP: for clients, through evaluations, explanations, filters and searches, and for every other use case,
 * through the {@code Guard}. Each decision that leaves this package has been handed to the audit trail.
 */
package dev.ambit.application.access;
