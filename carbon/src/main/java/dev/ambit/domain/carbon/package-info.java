/**
 * The carbon-report application's own things: reports, modules, entries and totals. Each guarded record says how it
 * looks to the PDP, and none says who may touch it. Nothing outside the {@code carbon} packages depends on these.
 */
package dev.ambit.domain.carbon;
