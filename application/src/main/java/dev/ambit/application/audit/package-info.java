/**
 * The audit trail. Decisions are handed to it before they are answered and written in batches; changes are written by
 * the transaction that makes them.
 */
package dev.ambit.application.audit;
