/**
 * Lists, counts and exports the audit trail for a caller. Reading it is a decision like any other, and so is on the
 * trail too.
 */
package dev.ambit.application.audit.reading;
