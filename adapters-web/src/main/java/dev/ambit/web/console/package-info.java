/**
 * Serves the web console's files and tells it how visitors sign in. The console holds no privilege: it calls the
 * public API with its visitor's credential.
 */
package dev.ambit.web.console;
