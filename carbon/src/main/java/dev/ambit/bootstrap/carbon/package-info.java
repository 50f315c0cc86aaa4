/** Plugs the carbon-report application into a server: its name for {@code --app}, its wiring, and the demo's samples. */
package dev.ambit.bootstrap.carbon;
