/**
 * Uploaded files, and the jobs that load them or fetch the units. Both live in the database, so every node sees them.
 * They lie in no unit, and no permission on a module opens them.
 */
package dev.ambit.application.carbon.sync;
