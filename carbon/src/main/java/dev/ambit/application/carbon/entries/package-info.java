/**
 * The entries of a module, their CSV import, and trips. This is where all three layers meet: after the route's gate, a
 * list is filtered in SQL and a single entry is checked as it is stored.
 */
package dev.ambit.application.carbon.entries;
