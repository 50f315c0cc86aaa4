/** The released names of what is now in {@link dev.ambit.files.directory}. */
package dev.ambit.persistence.directoryfile;
