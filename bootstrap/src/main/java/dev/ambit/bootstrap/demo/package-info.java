/** The examples that are packed into the jar, and the tour of one that {@code ambit demo} prints. */
package dev.ambit.bootstrap.demo;
