/** The settings of a server. Each is a flag of {@code ambit serve} and a variable named after it. */
package dev.ambit.bootstrap.settings;
