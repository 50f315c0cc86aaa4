/**
 * What a node decides from, and how it changes. Readers take an immutable {@code Snapshot}; a writer edits a
 * {@code Draft} under the one write lock of the database, and the {@code Ledger} commits it with its audit records.
 */
package dev.ambit.application.state;
