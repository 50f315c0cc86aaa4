/**
 * Reads directory files: JSON, YAML, and CSV with one kind of entry in a file. All three become the same nodes, so
 * they keep the same rules. Whether the entries fit the policy and what is stored is left to the application.
 */
package dev.ambit.files.directory;
