/**
 * Administration of scopes, subjects, grants, custom roles and stored resources, one at a time or as an imported file.
 * Both ways go through the same edits, so they keep the same rules and are decided by the PDP alike.
 */
package dev.ambit.application.directory;
