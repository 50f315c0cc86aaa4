/**
 * The PostgreSQL that Ambit runs in its data directory when it is given no database URL. The binaries travel in the
 * jar and are driven directly, so that the server is durable, asks for a password and never outlives Ambit.
 */
package dev.ambit.persistence.embedded;
