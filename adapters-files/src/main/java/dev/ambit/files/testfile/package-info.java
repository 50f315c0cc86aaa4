/**
 * Reads a policy's test files into expectations, and writes a run as JUnit XML. A name that neither the policy nor the
 * directory knows is a mistake, since a typo would otherwise pass as a deny.
 */
package dev.ambit.files.testfile;
