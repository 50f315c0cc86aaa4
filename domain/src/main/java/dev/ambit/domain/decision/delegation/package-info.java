/** Works out what a change gives or takes, and whether its author holds all of that for as long. */
package dev.ambit.domain.decision.delegation;
