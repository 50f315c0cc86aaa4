/**
 * Turns a row filter into a PostgreSQL predicate, for an application's tables and for Ambit's own. Both go through one
 * writer, which puts every value into a parameter.
 */
package dev.ambit.persistence.sql;
