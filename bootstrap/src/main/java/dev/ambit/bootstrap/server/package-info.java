/** Wires the modules into a running server, with explicit {@code @Configuration} classes and no scanning. */
package dev.ambit.bootstrap.server;
