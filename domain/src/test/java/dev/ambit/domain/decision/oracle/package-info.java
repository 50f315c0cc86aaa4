/**
 * Random policies, directories and rows, with a brute-force reading of what they mean. A world is plain data that
 * shares no evaluation code with the domain, so property tests can hold any of Ambit's answers against it.
 */
package dev.ambit.domain.decision.oracle;
