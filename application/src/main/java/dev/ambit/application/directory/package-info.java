/**
 * Administration of scopes, subjects, grants, custom roles and stored resources, one at a time or as an imported file.
 * Here are the use cases, with the values and ports that they take; the rules of each change are in {@code edits}, and
 * those of a file in {@code importing}.
 */
package dev.ambit.application.directory;
