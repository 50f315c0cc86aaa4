/** The released names of what is now in {@link dev.ambit.files.openapi}. */
package dev.ambit.persistence.openapi;
