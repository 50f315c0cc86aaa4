/** The released names of what is now in {@link dev.ambit.files.policy}. */
package dev.ambit.persistence.policy;
