/**
 * What the operator gives a server when it starts: a policy, a directory file and the first credential. Each is applied
 * only when it differs from the one last given, so a restart undoes nothing that was done through the API.
 */
package dev.ambit.application.startup;
