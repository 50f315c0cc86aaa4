/** The routes for whoever runs Ambit: probes and metrics. */
package dev.ambit.web.operations;
