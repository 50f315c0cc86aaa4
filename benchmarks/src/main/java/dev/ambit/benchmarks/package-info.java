/**
 * Measures Ambit beside its peers, and beside itself at another size. Contestants must agree on the answers before they
 * are timed, take turns, and are reported as medians with their range.
 */
package dev.ambit.benchmarks;
