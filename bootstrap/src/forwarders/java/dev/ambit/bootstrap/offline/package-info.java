/** The released names of what is now in {@link dev.ambit.application.offline} and {@link dev.ambit.files.testfile}. */
package dev.ambit.bootstrap.offline;
