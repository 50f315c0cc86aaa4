/**
 * The tools that work on files and need no database. They load a policy and a directory through the same use cases as a
 * server, and run the tests of a policy against the result.
 */
package dev.ambit.bootstrap.offline;
