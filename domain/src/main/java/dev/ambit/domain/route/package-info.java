/**
 * The routes of an application that Ambit guards: their patterns, and which of them a request goes to. A path that
 * servers read in different ways is refused, so the guard and the application never disagree about a request.
 */
package dev.ambit.domain.route;
