/**
 * The use cases that work on files and need no database: a policy's own tests, and the diff of two policies. They
 * load a policy and a directory through the same code as a server, and write no audit trail.
 */
package dev.ambit.application.offline;
