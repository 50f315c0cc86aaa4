/** Reads the branches of a plan to say why it decided as it did, and what a subject may do. It decides nothing. */
package dev.ambit.domain.decision.explaining;
