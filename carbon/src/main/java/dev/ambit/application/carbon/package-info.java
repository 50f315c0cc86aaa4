/**
 * The use cases of the carbon-report application, and the model for guarding one of your own. A read asks a
 * {@code Guard} for a row filter or a record check. A write runs in {@code Access.transact}, where the check, the change
 * and its audit record are one transaction.
 */
package dev.ambit.application.carbon;
