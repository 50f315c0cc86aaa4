/** Compares two policies by what they mean, role by role and subject by subject. */
package dev.ambit.domain.decision.diff;
