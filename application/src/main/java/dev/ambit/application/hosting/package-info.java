/**
 * How an application joins a server without depending on {@code bootstrap}. It names itself and its wiring, and the
 * server takes its routes, channels and recurring work from there.
 */
package dev.ambit.application.hosting;
