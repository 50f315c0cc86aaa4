/**
 * What every reader of outside input shares: the rules for ids, names and timestamps, and the error that names the
 * field at fault.
 */
package dev.ambit.domain.input;
