/**
 * Tells subscribers that something changed, on whichever node it was written. The PDP decides each subscription
 * when it starts, before each event and once a second in between.
 */
package dev.ambit.application.events;
