/**
 * The connection to PostgreSQL that all repositories share: the pool, the migrations, and the translation of a lost
 * connection into a refusal that callers can retry.
 */
package dev.ambit.persistence.database;
