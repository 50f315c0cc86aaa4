/**
 * The route of the events and its messages. Who is told what is decided in {@code application.events}, and the
 * WebSocket itself is in {@code web.http}.
 */
package dev.ambit.web.events;
