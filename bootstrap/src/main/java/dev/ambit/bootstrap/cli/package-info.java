/** The commands of {@code ambit}. Each exits with 0 when all is fine, 1 for a finding and 2 for misuse. */
package dev.ambit.bootstrap.cli;
