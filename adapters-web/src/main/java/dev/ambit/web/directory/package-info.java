/**
 * The routes that administer scopes, subjects, custom roles, stored resources and grants. Their bodies are read
 * strictly, since a misspelt field could turn a narrow grant into a wide one.
 */
package dev.ambit.web.directory;
