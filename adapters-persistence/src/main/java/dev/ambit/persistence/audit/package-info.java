/**
 * The audit table, partitioned by day and written with COPY. Changes are appended inside their own transaction;
 * decisions are buffered and appended in batches.
 */
package dev.ambit.persistence.audit;
