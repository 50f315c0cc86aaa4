/**
 * The tables of the carbon-report application, and its CSV reader. Each list maps the policy's attributes to its own
 * columns and lets {@code RowPredicate} write the rest, so no query here knows who may see a row.
 */
package dev.ambit.persistence.carbon;
